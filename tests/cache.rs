//! The mesh cache.

mod support;

use glam::DVec3;
use support::glu::*;
use support::shapes::*;

#[test]
fn a_mesh_is_the_same_from_the_cache_from_any_thread_and_after_any_other() {
    let surface = waves(7).trimmed([frame(), circle([0.4, 0.4], 0.3, -1.0)]);
    let cameras: Vec<_> = (0..12)
        .map(|step| Camera::looking_from(DVec3::new(0.3 * f64::from(step), 1.0, 5.0), 40.0))
        .collect();
    let all = || {
        cameras
            .iter()
            .map(|camera| {
                Renderer::new(Method::PixelLength(25.0))
                    .seen_by(camera)
                    .tessellate(&surface)
                    .unwrap()
            })
            .collect::<Vec<_>>()
    };
    let mut nudged = surface.clone();
    nudged.points[20][2] += 1e-3;
    let first = all();
    assert_ne!(
        Renderer::new(Method::PixelLength(25.0))
            .seen_by(&cameras[0])
            .tessellate(&nudged)
            .unwrap(),
        first[0]
    );
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!((0..3).all(|_| all() == first)));
        }
    });
}
