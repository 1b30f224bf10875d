//! The sphere, the cone, the cylinder and the torus: profiles that are turned about the z axis.

use super::mesh::{Mesh, Style, Vertex};
use glam::Vec2;
use std::f32::consts::{PI, TAU};

/// The most divisions in either direction. It bounds a mesh to 2²¹ vertices, and leaves a sphere
/// within 5 millionths of its radius: 1 - cos(π / 1024).
const MOST_DIVISIONS: i32 = 1024;

/// A point of a profile. Both vectors are (distance from the axis, z).
#[derive(Clone, Copy, Debug)]
struct Station {
    position: Vec2,
    normal: Vec2,
}

impl Station {
    /// Turned until its distance from the axis lies along `heading`.
    fn turned(self, heading: Vec2) -> Vertex {
        let turn = |vector: Vec2| (heading * vector.x).extend(vector.y);
        Vertex::new(turn(self.position), turn(self.normal))
    }
}

/// `None` if there are too few to make a shape.
fn divisions(count: i32, least: i32) -> Option<i32> {
    (count >= least).then_some(count.min(MOST_DIVISIONS))
}

/// Directions once around a circle, from +x. The last is exactly the first, so there is no crack.
fn circle(steps: i32) -> impl Iterator<Item = Vec2> {
    (0..=steps).map(move |step| Vec2::from_angle(TAU * (step % steps) as f32 / steps as f32))
}

/// A straight profile. Its normal points to the right of its way.
fn straight(from: Vec2, to: Vec2, steps: i32) -> Vec<Station> {
    let normal = (from - to).perp().normalize_or_zero();
    let station = |step| Station {
        position: from + (to - from) * (step as f32 / steps as f32),
        normal,
    };
    (0..=steps).map(station).collect()
}

/// Turns `side` about the axis, and for a solid also the `caps`. The outside is to the right of
/// each profile. The first cap is drawn before the side, and the other after it.
fn revolve(style: Style, slices: i32, side: &[Station], caps: &[[Vec2; 2]]) -> Mesh {
    // Clockwise, so that seen from outside the rows run to the left.
    let headings: Vec<_> = circle(slices).map(|to| to.with_y(-to.y)).collect();
    let ring = |station: &Station| -> Vec<_> {
        let vertices = headings.iter().map(|&heading| station.turned(heading));
        vertices.collect()
    };
    let mut mesh = Mesh::default();
    match style {
        Style::Solid => {
            let caps: Vec<_> = caps.iter().map(|&[a, b]| straight(a, b, 1)).collect();
            let mut caps = caps.iter().map(Vec::as_slice);
            for profile in caps.next().into_iter().chain([side]).chain(caps) {
                for band in profile.windows(2) {
                    mesh.push_band(&ring(&band[0]), &ring(&band[1]));
                }
            }
        }
        Style::Wire => {
            for &heading in &headings[1..] {
                let meridian = side.iter().map(|station| station.turned(heading));
                mesh.push(glow::LINE_STRIP, meridian);
            }
            let is_closed = side[0].position == side[side.len() - 1].position;
            let stations = side.iter().skip(is_closed.into());
            for station in stations.filter(|station| station.position.x != 0.0) {
                mesh.push(glow::LINE_LOOP, ring(station).into_iter().skip(1));
            }
        }
    }
    mesh
}

/// Without a depth test the last band wins, so the order is to be freeglut's.
fn backward(mut mesh: Mesh) -> Mesh {
    mesh.primitives.reverse();
    mesh
}

/// About the origin, with its poles on the z axis.
pub fn sphere(style: Style, radius: f32, slices: i32, stacks: i32) -> Option<Mesh> {
    let stacks = divisions(stacks, 2)?;
    let station = |stack: i32| {
        let sine = |steps: i32| (PI * steps as f32 / stacks as f32).sin();
        // Measured from the nearer pole, both poles are exactly on the axis.
        let across = sine(stack.min(stacks - stack));
        let normal = Vec2::new(across, -(PI * stack as f32 / stacks as f32).cos());
        Station {
            position: normal * radius,
            normal,
        }
    };
    let side: Vec<_> = (0..=stacks).map(station).collect();
    Some(backward(revolve(style, divisions(slices, 1)?, &side, &[])))
}

/// Closed, with its base about the origin and its tip on +z.
pub fn cone(style: Style, radius: f32, height: f32, slices: i32, stacks: i32) -> Option<Mesh> {
    let rim = Vec2::new(radius, 0.0);
    let side = straight(rim, Vec2::new(0.0, height), divisions(stacks, 1)?);
    let base = [Vec2::ZERO, rim];
    Some(revolve(style, divisions(slices, 1)?, &side, &[base]))
}

/// Closed, with its base about the origin and its top on +z.
pub fn cylinder(style: Style, radius: f32, height: f32, slices: i32, stacks: i32) -> Option<Mesh> {
    let [lower, upper] = [0.0, height].map(|z| Vec2::new(radius, z));
    let side = straight(lower, upper, divisions(stacks, 1)?);
    let caps = [[Vec2::ZERO, lower], [upper, upper.with_x(0.0)]];
    Some(revolve(style, divisions(slices, 1)?, &side, &caps))
}

/// A tube of the radius `tube`, around a circle of the radius `ring` in the xy plane.
pub fn torus(style: Style, tube: f32, ring: f32, sides: i32, rings: i32) -> Option<Mesh> {
    let station = |normal: Vec2| Station {
        position: Vec2::new(ring, 0.0) + normal * tube,
        normal,
    };
    let side: Vec<_> = circle(divisions(sides, 2)?).map(station).collect();
    Some(backward(revolve(style, divisions(rings, 2)?, &side, &[])))
}
