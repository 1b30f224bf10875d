//! Once its buffers have grown, the library does not allocate.

mod support;

use support::allocator::{Counting, bytes_allocated};
use support::glu::{self, Camera, Method, Renderer};
use support::shapes::{circle, frame, waves};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_surface_allocates_nothing_in_the_steady_state_whether_it_changes_or_not() {
    let mut surface = waves(8).trimmed([frame(), circle([0.4, 0.4], 0.3, -1.0)]);
    let mut renderer = Renderer::new(Method::PixelLength(8.0))
        .seen_by(&Camera::looking_from(glam::DVec3::Z * 5.0, 40.0));
    renderer.most_kept = 0;
    for change in [1e-6, 0.0] {
        let mut frame = || {
            surface.points[9][2] += change;
            let mut bytes = 0;
            let calls = |nurbs| {
                bytes = bytes_allocated(|| {
                    glu::gluBeginSurface(nurbs);
                    glu::give_map(nurbs, &surface.axes, &surface.points, glu::MAP2_VERTEX_4);
                    glu::give_loops(nurbs, &surface);
                    glu::gluEndSurface(nurbs);
                });
            };
            let (mesh, error) = renderer.collect(calls);
            assert!(mesh.vertex_calls > 5000 && error.is_none());
            bytes
        };
        let frames: Vec<_> = (0..10).map(|_| frame()).collect();
        assert_eq!(frames[3..], [0; 7]);
        // The counter does count: the very first frame has to grow the buffers.
        assert!(frames[0] > 0 || change == 0.0);
    }
}

#[test]
fn a_request_beyond_the_limit_is_refused_before_any_large_allocation() {
    let refuse = || {
        assert_eq!(
            glu::tessellate(&waves(8), Method::Steps(4.1e3, 4.1e3)),
            Err(glu::OUT_OF_MEMORY)
        )
    };
    assert!(bytes_allocated(refuse) < 1 << 20);
}

#[test]
fn filling_a_mesh_again_allocates_nothing() {
    use glurbs::{MeshOf, Surface, Tessellator, Tolerance};
    let knots = [0.0, 0.0, 1.0, 1.0];
    let points = [[0.0; 3], [0.0, 1.0, 0.0], [1.0, 0.0, 0.0], [1.0; 3]];
    let saddle = Surface::new([2, 2], [&knots; 2], &points).unwrap();
    let mut tessellator = Tessellator::new();
    let mut mesh = MeshOf::<f64>::default();
    let mut fill = || tessellator.fill_surface(&saddle, Tolerance::Deviation(1e-4), &mut mesh);
    let bytes: Vec<_> = (0..4)
        .map(|_| bytes_allocated(|| fill().unwrap()))
        .collect();
    assert!(bytes[0] > 0 && bytes[2..] == [0, 0], "{bytes:?}");
}

#[test]
fn filling_the_mesh_of_a_polygon_again_allocates_nothing() {
    use glurbs::{Polygon, PolygonMesh, PolygonTessellator, WindingRule};
    let star: Vec<[f64; 2]> = (0..31).map(|k| f64::from(2 * k).sin_cos().into()).collect();
    let mut polygon = Polygon::new(WindingRule::Odd, [0.0; 3]).unwrap();
    polygon.add_contour(&star).unwrap();
    let mut tessellator = PolygonTessellator::new();
    let mut mesh = PolygonMesh::default();
    let bytes =
        [(); 3].map(|()| bytes_allocated(|| tessellator.fill(&polygon, &mut mesh).unwrap()));
    assert!(bytes[0] > 0 && bytes[1..] == [0, 0], "{bytes:?}");
}
