use std::collections::HashMap;

#[derive(Debug, Clone)]
struct Row { key: String, score: u32 }
struct Query { minimum: u32, prefix: &'static str }

fn main() {
    let mut rows = vec![Row { key: "ab".into(), score: 3 }];
    let q = Query { minimum: 2, prefix: "a" };
    let mut seen = 0;
    let keys: Vec<_> = rows
        .iter()
        .inspect(|_| seen += 1)
        .filter(|r| r.score >= q.minimum && r.key.starts_with(q.prefix))
        .map(|Row { key, .. }| key.clone())
        .collect();
    rows.sort_by_key(|r| r.score.abs_diff(q.minimum));
    rows.retain(|r| keys.contains(&r.key));

    let mut totals = HashMap::new();
    rows.iter().for_each(|r| *totals.entry(r.key.clone()).or_insert(0) += r.score);
    let best = rows.iter().map(|r| r.score).max().unwrap_or_else(|| q.minimum);
    let report = || println!("{seen} {best:>4} {:?}", totals.get("ab"));
    report();
}
