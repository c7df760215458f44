// Without a header, a suite's edition is 2015, where `async` is a name.
fn main() {
    let async = (1, 2);
    let c = || async.0;
}
