use std::sync::{mpsc, Arc, Mutex};
use std::thread;

struct Job { id: usize, payload: Vec<u8> }

fn main() {
    let counter = Arc::new(Mutex::new(0usize));
    let mut handles = Vec::new();
    for id in 0..3 {
        let counter = counter.clone();
        let job = Job { id, payload: vec![0; id] };
        handles.push(thread::spawn(move || {
            let mut guard = counter.lock().unwrap();
            *guard += job.id + job.payload.len();
        }));
    }
    handles.into_iter().for_each(|h| h.join().unwrap());

    let (tx, rx) = mpsc::channel();
    let greeting = String::from("hi");
    thread::spawn(move || tx.send(greeting).unwrap());
    println!("{}", rx.recv().unwrap());

    let mut halves = (0, 0);
    thread::scope(|s| {
        s.spawn(|| halves.0 += 1);
        s.spawn(|| halves.1 += 2);
    });
}
