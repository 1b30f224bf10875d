//! The mesh cache. A hit is told by what a new thread allocates: to tessellate, it needs room for
//! the whole mesh.

mod support;

use glam::DVec3;
use std::process::Command;
use std::sync::Mutex;
use support::allocator::{Counting, bytes_allocated};
use support::exact::Surface;
use support::glu::{Camera, Mesh, Method, Renderer};
use support::shapes::{circle, frame, waves};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// A thread that finds the cache busy goes without it, so the tests take turns.
static TURN: Mutex<()> = Mutex::new(());

const METHOD: Method = Method::PixelLength(8.0);

fn plate(points: usize) -> Surface {
    waves(points).trimmed([frame(), circle([0.4, 0.4], 0.3, -1.0)])
}

fn camera(step: u32) -> Camera {
    Camera::looking_from(DVec3::new(0.8 * f64::from(step), 1.0, 5.0), 40.0)
}

fn mesh(surface: &Surface, camera: &Camera) -> Mesh {
    Renderer::new(METHOD)
        .seen_by(camera)
        .tessellate(surface)
        .unwrap()
}

/// Sends `surface` once, and says whether its mesh came from the cache.
fn hits(surface: &Surface, method: Method, camera: &Camera) -> bool {
    let send = || {
        let mut renderer = Renderer::new(method).seen_by(camera);
        renderer.most_kept = 0;
        let mut calls = 0;
        let bytes = bytes_allocated(|| calls = renderer.tessellate(surface).unwrap().vertex_calls);
        assert!(calls > 3000, "{calls} vertices are too few to tell");
        // A vertex has 48 bytes, and is in two or three strips. A hit takes room for the input
        // only.
        bytes < 8 * calls
    };
    std::thread::scope(|scope| scope.spawn(send).join().unwrap())
}

#[test]
fn a_surface_comes_from_the_cache_the_third_time_unless_it_changed() {
    let _turn = TURN.lock();
    let mut surface = plate(6);
    let camera = camera(0);
    assert_eq!(
        [(); 4].map(|()| hits(&surface, METHOD, &camera)),
        [false, false, true, true]
    );
    assert!(!hits(&surface, Method::PixelLength(7.0), &camera));
    surface.points[20][2] += 1e-3;
    assert!(!hits(&surface, METHOD, &camera));
}

#[test]
fn a_mesh_is_the_same_from_the_cache_from_any_thread_and_after_any_other() {
    let _turn = TURN.lock();
    let surface = plate(7);
    let cameras: Vec<_> = (0..6).map(camera).collect();
    // Repeating a trim point changes no mesh, but makes a surface that the cache has never seen.
    let fresh: Vec<_> = (0..6)
        .map(|step| {
            let mut twin = surface.clone();
            twin.loops[0][0]
                .points
                .extend(vec![[0.0, 0.0, 1.0]; 1 + step]);
            mesh(&twin, &cameras[step])
        })
        .collect();
    fresh[0].assert_sound(&surface);
    assert_ne!(fresh[0], fresh[5]);
    let all_are_fresh = || (0..6).all(|step| mesh(&surface, &cameras[step]) == fresh[step]);
    assert!(all_are_fresh() && all_are_fresh());
    assert!(cameras.iter().all(|camera| hits(&surface, METHOD, camera)));
    assert!(all_are_fresh());

    let mut nudged = surface.clone();
    nudged.points[20][2] += 1e-3;
    assert_ne!(mesh(&nudged, &cameras[0]), fresh[0]);
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| assert!(all_are_fresh()));
        }
    });
}

/// The variable is read once, so each value gets a process of its own, which runs this test again.
#[test]
fn glurbs_cache_mb_sets_how_much_is_kept() {
    const CHILD: &str = "GLURBS_TEST_CHILD";
    if std::env::var_os(CHILD).is_some() {
        // Meshes of about 0.3 and 2.3 MiB.
        let kept = [70.0, 200.0].map(|steps| {
            let send = |()| hits(&waves(4), Method::Steps(steps, steps), &camera(0));
            [(); 3].map(send)[2]
        });
        return println!("kept: {kept:?}");
    }
    let cases = [
        (None, [true, true]),
        (Some("0"), [false, false]),
        (Some("1"), [true, false]),
        (Some(" 4 "), [true, true]),
        (Some("many"), [true, true]),
        (Some("18446744073709551615"), [true, true]),
    ];
    for (value, kept) in cases {
        let mut child = Command::new(std::env::current_exe().unwrap());
        child.args([
            "--exact",
            "glurbs_cache_mb_sets_how_much_is_kept",
            "--nocapture",
        ]);
        child.env(CHILD, "1").env_remove("GLURBS_CACHE_MB");
        child.envs(value.map(|value| ("GLURBS_CACHE_MB", value)));
        let said = support::run(&mut child);
        assert!(
            said.contains(&format!("kept: {kept:?}")),
            "{value:?}: {said}"
        );
    }
}
