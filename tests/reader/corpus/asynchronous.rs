#![allow(unused)]
use std::future::Future;

struct Client { url: String, retries: u8 }

async fn fetch(url: &str) -> usize { url.len() }

async fn run(mut client: Client) {
    let size = async { fetch(&client.url).await }.await;
    let get = async || fetch(&client.url).await + size;
    get().await;
    let mut retry = async |n: u8| client.retries += n;
    retry(1).await;
    let lazy = || async { client.retries };
    lazy().await;
    let owned = async move || client.url.len();
}

fn later(name: String) -> impl Future<Output = usize> {
    let make = || async move { name.len() };
    make()
}

fn main() {}
