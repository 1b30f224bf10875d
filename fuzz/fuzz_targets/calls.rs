//! Any sequence of C calls, with any numbers, on a core context: nothing may crash or hang, and a
//! mesh that reaches the callbacks must be well formed.
#![no_main]

mod c_calls;
mod support;

use arbitrary::Arbitrary;
use c_calls::{Number, open_context};
use support::glu::*;

// The signatures are those of OpenGL and GLU_EXT_nurbs_object.
unsafe extern "C" {
    fn glMap2f(
        target: u32,
        u1: f32,
        u2: f32,
        u_stride: i32,
        u_order: i32,
        v1: f32,
        v2: f32,
        v_stride: i32,
        v_order: i32,
        points: *const f32,
    );
    fn gluControlPoints4fvEXT(object: i32, rows: i32, columns: i32, points: *const f32);
    fn gluKnotVectorUfvEXT(object: i32, size: i32, knots: *const f32);
    fn gluKnotVectorVfvEXT(object: i32, size: i32, knots: *const f32);
    fn gluAddTrimmingCurve3fvEXT(
        object: i32,
        index: i32,
        size: i32,
        points: *const f32,
        count: i32,
        knots: *const f32,
    );
    safe fn gluGenNurbsObjectsEXT(count: i32) -> i32;
    safe fn gluDeleteNurbsObjectEXT(object: i32);
    safe fn gluAddTrimmingLoopEXT(object: i32) -> i32;
    safe fn gluDrawNurbsObjectEXT(object: i32, error: f32);
    safe fn glBegin(mode: u32);
    safe fn glEnd();
    safe fn glEnable(capability: u32);
    safe fn glDisable(capability: u32);
    safe fn glMapGrid2f(u_steps: i32, u1: f32, u2: f32, v_steps: i32, v1: f32, v2: f32);
    safe fn glEvalMesh2(mode: u32, i1: i32, i2: i32, j1: i32, j2: i32);
    safe fn glEvalCoord2f(u: f32, v: f32);
    safe fn glNewList(name: u32, mode: u32);
    safe fn glEndList();
    safe fn glCallList(name: u32);
    safe fn glDeleteLists(first: u32, count: i32);
}

/// `count` points of one `order`, with valid knots unless the `changes` spoil them.
#[derive(Arbitrary, Debug)]
struct Knots {
    order: u8,
    count: u8,
    changes: Vec<(u8, Number)>,
}

impl Knots {
    fn make(&self) -> (Vec<f32>, i32) {
        let order = if self.order > 250 {
            usize::from(self.order - 224)
        } else {
            usize::from(1 + self.order % 4)
        };
        let mut knots = support::shapes::even(order + usize::from(self.count % 4), order).knots;
        let count = knots.len();
        self.changes
            .iter()
            .for_each(|&(index, value)| knots[usize::from(index) % count] = value.value());
        (knots, order as i32)
    }
}

#[derive(Arbitrary, Debug)]
enum Call {
    Bracket(u8),
    Property(u8, Number),
    Choice(u8),
    Matrices([Number; 16]),
    Surface([Knots; 2], u8, [i8; 2]),
    Curve(Knots, u8, u8),
    Polyline(i8, u8),
    Map(u8, [Number; 4], [i8; 4]),
    Switch(u8, bool),
    Grid([i8; 2], [Number; 4]),
    Mesh(u8, [i8; 4]),
    Begin(u8),
    Coordinate([Number; 2]),
    Plain(u8),
    Object([Knots; 2], Vec<Knots>, Number),
}

/// `pool` is large enough for any call here.
fn make(call: &Call, nurbs: Nurbs, pool: &[f32]) {
    let from = |offset: u8| pool[usize::from(offset)..].as_ptr();
    let stride = |choice: i8| {
        if choice < -120 {
            -1
        } else {
            i32::from(choice.unsigned_abs() % 20)
        }
    };
    // SAFETY: the knots are as many as is said, and no order, count and stride reach beyond the
    // pool.
    unsafe {
        match *call {
            Call::Bracket(which) => [
                gluBeginSurface,
                gluEndSurface,
                gluBeginTrim,
                gluEndTrim,
                gluBeginCurve,
                gluEndCurve,
            ][usize::from(which % 6)](nurbs),
            Call::Property(which, value) => gluNurbsProperty(
                nurbs,
                AUTO_LOAD_MATRIX + u32::from(which % 9),
                value.value() * 8.0,
            ),
            Call::Choice(which) => {
                let methods = [100_208, 100_209, 100_215, 100_216, 100_217]
                    .map(|method| (SAMPLING_METHOD, method));
                let modes = [
                    (DISPLAY_MODE, 100_240),
                    (DISPLAY_MODE, OUTLINE_PATCH),
                    (NURBS_MODE, TESSELLATOR),
                    (NURBS_MODE, TESSELLATOR + 1),
                ];
                let (property, value) = [&methods[..], &modes].concat()[usize::from(which % 9)];
                gluNurbsProperty(nurbs, property, value as f32);
            }
            Call::Matrices(numbers) => gluLoadSamplingMatrices(
                nurbs,
                &glam::Mat4::IDENTITY.to_cols_array(),
                &numbers.map(Number::value),
                &[0, 0, 30, 20],
            ),
            Call::Surface(ref knots, kind, strides) => {
                let [(u, u_order), (v, v_order)] = knots.each_ref().map(Knots::make);
                let kind = MAP2_VERTEX_4
                    - u32::from(kind % 20)
                        .saturating_sub(9)
                        .max(u32::from(kind % 2));
                gluNurbsSurface(
                    nurbs,
                    u.len() as i32,
                    u.as_ptr(),
                    v.len() as i32,
                    v.as_ptr(),
                    stride(strides[0]),
                    stride(strides[1]),
                    from(0),
                    u_order,
                    v_order,
                    kind,
                );
            }
            Call::Curve(ref knots, kind, offset) => {
                let (knots, order) = knots.make();
                let kind =
                    [MAP1_TRIM_3, MAP1_TRIM_3 - 1, 0x0D97, 0x0D98, 0x0D90][usize::from(kind % 5)];
                gluNurbsCurve(
                    nurbs,
                    knots.len() as i32,
                    knots.as_ptr(),
                    3,
                    from(offset),
                    order,
                    kind,
                );
            }
            Call::Polyline(count, offset) => gluPwlCurve(
                nurbs,
                (count / 8).into(),
                from(offset),
                3,
                MAP1_TRIM_3 - u32::from(offset % 2),
            ),
            Call::Map(target, ends, sizes) => {
                let [u1, u2, v1, v2] = ends.map(Number::value);
                let [a, b, c, d] = sizes.map(|size| i32::from(size / 4));
                glMap2f(
                    MAP2_VERTEX_4 - u32::from(target % 10),
                    u1,
                    u2,
                    a,
                    b,
                    v1,
                    v2,
                    c,
                    d,
                    from(0),
                );
            }
            Call::Switch(which, on) => [glDisable, glEnable][usize::from(on)](if which % 10 == 9 {
                0x0D80
            } else {
                MAP2_VERTEX_4 - u32::from(which % 10)
            }),
            Call::Grid([m, n], [u1, u2, v1, v2]) => glMapGrid2f(
                m.into(),
                u1.value(),
                u2.value(),
                n.into(),
                v1.value(),
                v2.value(),
            ),
            Call::Mesh(mode, [a, b, c, d]) => glEvalMesh2(
                0x1B00 + u32::from(mode % 4),
                (a / 8).into(),
                (b / 8).into(),
                (c / 8).into(),
                (d / 8).into(),
            ),
            Call::Begin(mode) => glBegin((mode % 11).into()),
            Call::Coordinate([u, v]) => glEvalCoord2f(u.value(), v.value()),
            Call::Plain(which) => match which % 4 {
                0 => glEnd(),
                1 => glNewList(1, 0x1300 + u32::from(which / 4 % 2)),
                2 => glEndList(),
                _ => glCallList(1),
            },
            Call::Object(ref knots, ref loops, error) => {
                let object = gluGenNurbsObjectsEXT(1);
                let [(u, u_order), (v, v_order)] = knots.each_ref().map(Knots::make);
                let [rows, columns] = [u.len() as i32 - u_order, v.len() as i32 - v_order];
                gluControlPoints4fvEXT(object, rows, columns, from(0));
                gluKnotVectorUfvEXT(object, u.len() as i32, u.as_ptr());
                gluKnotVectorVfvEXT(object, v.len() as i32, v.as_ptr());
                for (knots, order) in loops.iter().map(Knots::make) {
                    // Closed, or hardly any loop would be drawn.
                    let count = knots.len() - order as usize;
                    let mut points = std::slice::from_raw_parts(from(1), 3 * count).to_vec();
                    points.copy_within(..3, 3 * (count - 1));
                    gluAddTrimmingCurve3fvEXT(
                        object,
                        gluAddTrimmingLoopEXT(object),
                        count as i32,
                        points.as_ptr(),
                        knots.len() as i32,
                        knots.as_ptr(),
                    );
                }
                gluDrawNurbsObjectEXT(object, error.value());
                gluControlPoints4fvEXT(object, rows, columns, from(2));
                gluDrawNurbsObjectEXT(object, error.value());
                gluDeleteNurbsObjectEXT(object);
            }
        }
    }
}

fn run(numbers: &[Number], calls: &[Call]) {
    let pool: Vec<f32> = numbers
        .iter()
        .map(|number| number.value())
        .chain([1.0])
        .cycle()
        .take(8192)
        .collect();
    let mut renderer = Renderer::new(Method::ObjectError(0.1));
    // The largest mesh would take gigabytes as separate triangles.
    renderer.most_kept = 1 << 20;
    for call in calls.iter().take(40) {
        // These maps do not tell where a vertex lies, so only positions and normals can be checked.
        let (mesh, _) = renderer.collect(|nurbs| make(call, nurbs, &pool));
        let corners = || mesh.triangles.iter().flatten();
        let mut vertices = corners().chain(mesh.lines.iter().flatten());
        assert!(vertices.all(|vertex| !vertex.position.is_nan()));
        let has_normal_map = calls
            .iter()
            .any(|call| matches!(call, Call::Surface(_, kind, _) if kind % 20 == 15));
        let is_unit = |vertex: &Vertex| (vertex.normal.length() - 1.0).abs() < 1e-3;
        assert!(has_normal_map || corners().all(is_unit));
    }
    glEnd();
    glEndList();
    glDeleteLists(1, 1);
    (0..9).for_each(|kind| glDisable(MAP2_VERTEX_4 - kind));
}

libfuzzer_sys::fuzz_target!(init: open_context(), |input: (Vec<Number>, Vec<Call>)| {
    run(&input.0, &input.1);
});
