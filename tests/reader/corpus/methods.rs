use std::fmt;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Account { owner: String, balance: i64, history: Vec<i64> }

impl Account {
    const FEE: i64 = 2;

    pub fn new(owner: impl Into<String>) -> Self {
        Self { owner: owner.into(), ..Default::default() }
    }
    fn deposit(&mut self, amount: i64) {
        let mut record = |delta| self.history.push(delta);
        let mut apply = || self.balance += amount - Self::FEE;
        record(amount);
        apply();
    }
    fn large(&self) -> usize {
        self.history.iter().filter(|&&d| d > self.balance / 2).count()
    }
    fn close(self) -> impl FnOnce() -> String {
        move || self.owner
    }
    fn viewer<'a>(&'a self) -> Box<dyn Fn() -> &'a str + 'a> {
        Box::new(move || &self.owner)
    }
}

impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut emit = || write!(f, "{}: {}", self.owner, self.balance);
        emit()
    }
}

fn main() {
    let mut a = Account::new("Bo");
    (|| a.deposit(10))();
    (|| a.large() + a.viewer()().len())();
    let finish = || a.close();
    finish()();
}
