//! The plane pressure under a rigid rectangle that takes no tension.

type Vector = [f64; 3];

/// The peak pressure over the mean, for eccentricities given as fractions of the sides, each under a half.
///
/// The plane minimises a convex energy, so each step solves the linear problem on the part now in contact,
/// which is Newton's method. It gives NaN if that does not settle.
pub fn peak(r_x: f64, r_y: f64) -> f64 {
    // The unit square, measured from its most loaded corner.
    let load = [1.0, 0.5 - r_x, 0.5 - r_y];
    if load[1] <= 0.25 && load[2] <= 0.25 {
        // The contact is a triangle with legs four times the load's distances from the edges.
        return 3.0 / (8.0 * load[1] * load[2]);
    }
    let mut plane = [1.0, 0.0, 0.0];
    for _ in 0..500 {
        let next = solve(moments(&contact(plane)), load);
        if (next[0] - plane[0]).abs() <= 1e-12 * next[0] {
            return next[0];
        }
        plane = next;
    }
    f64::NAN
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The corners, as (1, x, y), of the part of the square where the plane is positive.
fn contact(plane: Vector) -> Vec<Vector> {
    let square = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [1.0, 1.0, 1.0], [1.0, 0.0, 1.0]];
    let mut corners = Vec::new();
    for (i, &a) in square.iter().enumerate() {
        let b = square[(i + 1) % 4];
        let (at_a, at_b) = (dot(plane, a), dot(plane, b));
        if at_a >= 0.0 {
            corners.push(a);
        }
        if at_a * at_b < 0.0 {
            corners.push([0, 1, 2].map(|k| a[k] + (b[k] - a[k]) * at_a / (at_a - at_b)));
        }
    }
    corners
}

/// The integrals of each product of 1, x and y over a convex polygon, exact by the mid-side rule.
fn moments(polygon: &[Vector]) -> [Vector; 3] {
    let mut sums = [[0.0; 3]; 3];
    for pair in polygon.windows(2).skip(1) {
        let (a, b, c) = (polygon[0], pair[0], pair[1]);
        let third = determinant([a, b, c]) / 6.0;
        for (p, q) in [(a, b), (b, c), (c, a)] {
            let middle = [0, 1, 2].map(|k| (p[k] + q[k]) / 2.0);
            sums = [0, 1, 2].map(|i| [0, 1, 2].map(|j| sums[i][j] + third * middle[i] * middle[j]));
        }
    }
    sums
}

fn determinant([a, b, c]: [Vector; 3]) -> f64 {
    dot(a, [b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]])
}

/// Cramer's rule, for a symmetric matrix.
fn solve(matrix: [Vector; 3], right: Vector) -> Vector {
    [0, 1, 2].map(|k| determinant([0, 1, 2].map(|i| if i == k { right } else { matrix[i] })) / determinant(matrix))
}

#[cfg(test)]
mod tests {
    use super::peak;

    #[test]
    fn meets_the_closed_forms_at_the_edges_of_their_zones() {
        assert!((peak(0.1, 1.0 / 6.0 - 0.1) - 2.0).abs() < 1e-9);
        assert!((peak(0.3, 1e-12) - 4.0 / (3.0 * 0.4)).abs() < 1e-8);
        assert!((peak(0.25 - 1e-9, 0.3) - 3.0 / (8.0 * 0.25 * 0.2)).abs() < 1e-6);
    }

    #[test]
    fn is_symmetric_and_never_below_the_linear_peak() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..2000 {
            let (x, y) = (0.499 * random.f64(), 0.499 * random.f64());
            assert!((peak(x, y) / peak(y, x) - 1.0).abs() < 1e-8, "{x} {y}");
            assert!(peak(x, y) >= 1.0 + 6.0 * (x + y) - 1e-9, "{x} {y}");
        }
    }
}
