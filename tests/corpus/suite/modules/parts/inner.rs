use super::Point;

pub fn shift(mut point: Point) {
    let c = || point.y += 1;
}
