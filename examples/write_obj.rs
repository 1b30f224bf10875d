//! Tessellates half a pipe with a hole in it, and writes `pipe.obj`. Needs no OpenGL.

use glurbs::{Surface, Tessellator, Tolerance, Trim};
use std::error::Error;
use std::f64::consts::FRAC_1_SQRT_2;
use std::io::Write;

/// Homogeneous control points `(wx, wy, w)` of the unit circle, clockwise from (1, 0).
fn circle() -> [[f64; 3]; 9] {
    const W: f64 = FRAC_1_SQRT_2;
    [
        [1.0, 0.0, 1.0],
        [W, -W, W],
        [0.0, -1.0, 1.0],
        [-W, -W, W],
        [-1.0, 0.0, 1.0],
        [-W, W, W],
        [0.0, 1.0, 1.0],
        [W, W, W],
        [1.0, 0.0, 1.0],
    ]
}

fn pipe() -> Result<Surface, glurbs::Error> {
    let points: Vec<_> = circle()[..5]
        .iter()
        .flat_map(|&[x, y, w]| [0.0, 3.0].map(|z| [x, y, z * w, w]))
        .collect();
    let mut surface = Surface::new(
        [3, 2],
        [
            &[0.0, 0.0, 0.0, 0.5, 0.5, 1.0, 1.0, 1.0],
            &[0.0, 0.0, 1.0, 1.0],
        ],
        &points,
    )?;
    surface.add_loop(&[Trim::polyline(&[
        [0.0, 0.0],
        [1.0, 0.0],
        [1.0, 1.0],
        [0.0, 1.0],
        [0.0, 0.0],
    ])?])?;
    let hole = circle().map(|[x, y, w]| [0.5 * w + 0.25 * x, 0.5 * w + 0.25 * y, w]);
    surface.add_loop(&[Trim::nurbs(
        3,
        &[0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0, 4.0, 4.0, 4.0],
        &hole,
    )?])?;
    Ok(surface)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mesh = Tessellator::new().surface(&pipe()?, Tolerance::Deviation(0.001))?;
    let mut file = std::io::BufWriter::new(std::fs::File::create("pipe.obj")?);
    for ([x, y, z], [nx, ny, nz]) in mesh.positions.iter().zip(&mesh.normals) {
        writeln!(file, "v {x} {y} {z}\nvn {nx} {ny} {nz}")?;
    }
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|index| index + 1);
        writeln!(file, "f {a}//{a} {b}//{b} {c}//{c}")?;
    }
    file.flush()?;
    println!("wrote pipe.obj: {} triangles", mesh.triangles.len());
    Ok(())
}
