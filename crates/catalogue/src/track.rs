//! An event's track on a flat map.

use contracts::Fix;

/// A longitude and a latitude, in degrees.
pub type Point = [f64; 2];

/// Each step goes the shorter way round, and a line ends where it meets the antimeridian (RFC 7946, 3.1.9).
/// Every line has at least two points.
pub fn lines(track: &[Fix]) -> Vec<Vec<Point>> {
    let mut lines = Vec::new();
    let mut line: Vec<Point> = Vec::new();
    for fix in track {
        // Adding zero turns −0 into 0.
        let next = [fix.longitude() + 0.0, fix.latitude() + 0.0];
        if let Some(&last) = line.last()
            && (next[0] - last[0]).abs() > 180.0
        {
            let edge = 180f64.copysign(last[0]);
            let (before, after) = ((edge - last[0]).abs(), (edge + next[0]).abs());
            let share = if before > 0.0 { before / (before + after) } else { 0.0 };
            let latitude = last[1] + share * (next[1] - last[1]);
            line.push([edge, latitude]);
            lines.push(std::mem::replace(&mut line, vec![[-edge, latitude]]));
        }
        line.push(next);
    }
    lines.push(line);
    for line in &mut lines {
        line.dedup();
    }
    lines.retain(|line| line.len() > 1);
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines_through(points: &[Point]) -> Vec<Vec<Point>> {
        let fix = |point: &Point| Fix { longitude: Some(point[0]), latitude: Some(point[1]), ..Fix::default() };
        lines(&Vec::from_iter(points.iter().map(fix)))
    }

    #[test]
    fn a_track_is_cut_each_time_that_it_crosses_the_antimeridian() {
        assert_eq!(
            lines_through(&[[170.0, 10.0], [-170.0, 20.0], [150.0, 28.0]]),
            [
                vec![[170.0, 10.0], [180.0, 15.0]],
                vec![[-180.0, 15.0], [-170.0, 20.0], [-180.0, 22.0]],
                vec![[180.0, 22.0], [150.0, 28.0]]
            ]
        );
    }

    #[test]
    fn a_fix_on_the_antimeridian_makes_no_line_of_its_own() {
        assert_eq!(lines_through(&[[180.0, 1.0], [-170.0, 2.0]]), [[[-180.0, 1.0], [-170.0, 2.0]]]);
        assert_eq!(lines_through(&[[180.0, 1.0], [-180.0, 2.0]]), [[[-180.0, 1.0], [-180.0, 2.0]]]);
        assert!(lines_through(&[[5.0, 1.0], [5.0, 1.0]]).is_empty());
    }
}
