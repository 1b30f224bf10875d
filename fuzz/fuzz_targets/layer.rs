//! Any sequence of the layer's calls, with any numbers: nothing may crash or hang, or write beyond
//! the buffers of selection and feedback.
#![no_main]

mod c_calls;

use arbitrary::Arbitrary;
use c_calls::{Number, glViewport, open_context};
// For its exports.
use glurbs as _;

// The signatures are those of OpenGL.
unsafe extern "C" {
    fn glBitmap(width: i32, height: i32, x: f32, y: f32, dx: f32, dy: f32, bitmap: *const u8);
    fn glDrawPixels(width: i32, height: i32, format: u32, kind: u32, pixels: *const u8);
    fn glFeedbackBuffer(size: i32, kind: u32, buffer: *mut u32);
    fn glSelectBuffer(size: i32, buffer: *mut u32);
    safe fn glBegin(mode: u32);
    safe fn glCallList(name: u32);
    safe fn glClipPlane(plane: u32, equation: &[f64; 4]);
    safe fn glColor4fv(color: &[f32; 4]);
    safe fn glDeleteLists(first: u32, count: i32);
    safe fn glDepthRange(near: f64, far: f64);
    safe fn glDisable(capability: u32);
    safe fn glEdgeFlag(flag: u8);
    safe fn glEnable(capability: u32);
    safe fn glEnd();
    safe fn glEndList();
    safe fn glEvalCoord2f(u: f32, v: f32);
    safe fn glLineStipple(repeat: i32, pattern: u16);
    safe fn glLineWidth(width: f32);
    safe fn glLoadIdentity();
    safe fn glLoadMatrixf(matrix: &[f32; 16]);
    safe fn glLoadName(name: u32);
    safe fn glMaterialfv(face: u32, name: u32, values: &[f32; 4]);
    safe fn glNewList(name: u32, mode: u32);
    safe fn glPixelStorei(name: u32, value: i32);
    safe fn glPixelZoom(x: f32, y: f32);
    safe fn glPolygonMode(face: u32, mode: u32);
    safe fn glPolygonOffset(factor: f32, units: f32);
    safe fn glPopName();
    safe fn glPushName(name: u32);
    safe fn glRasterPos4fv(position: &[f32; 4]);
    safe fn glRenderMode(mode: u32) -> i32;
    safe fn glVertex4fv(position: &[f32; 4]);
    safe fn glWindowPos3fv(position: &[f32; 3]);
}

const RENDER: u32 = 0x1C00;
/// Lighting, culling, two clip planes, both stipples, smooth lines, the offset of lines, colour
/// material, depth clamping, and two maps.
const CAPABILITIES: [u32; 12] = [
    0x0B50, 0x0B44, 0x3000, 0x3005, 0x0B24, 0x0B42, 0x0B20, 0x2A02, 0x0B57, 0x864F, 0x0DB7, 0x0DB0,
];
/// Of each buffer. The word after it must stay zero.
const WORDS: usize = 64;
/// More than an image of 31 x 31 pixels takes, of four floats, with 31 rows and pixels skipped.
static PIXELS: [u8; 1 << 16] = [0xA7; _];

#[derive(Arbitrary, Debug)]
enum Call {
    Begin(u8),
    Vertices(Vec<[Number; 4]>),
    Coordinate([Number; 2]),
    Color([Number; 4]),
    Material([Number; 4]),
    Plain(u8),
    Switch(u8, bool),
    Matrix([Number; 16]),
    Plane(bool, [Number; 4]),
    Viewport([i8; 4], [Number; 2]),
    Lines(Number, i8, u16),
    Polygons(u8, u8, [Number; 2]),
    RasterPosition([Number; 4]),
    WindowPosition([Number; 3]),
    Storage(u8, u8),
    Bitmap([i8; 2], [Number; 4]),
    Image([i8; 2], u8, u8, [Number; 2]),
}

fn make(call: &Call) {
    let side = |size: i8| i32::from(size / 4);
    match *call {
        Call::Begin(mode) => glBegin((mode % 11).into()),
        Call::Vertices(ref all) => all
            .iter()
            .for_each(|at| glVertex4fv(&at.map(Number::value))),
        Call::Coordinate([u, v]) => glEvalCoord2f(u.value(), v.value()),
        Call::Color(color) => glColor4fv(&color.map(Number::value)),
        Call::Material(color) => glMaterialfv(0x0408, 0x1202, &color.map(Number::value)),
        Call::Plain(which) => match which % 10 {
            0 => glNewList(1, 0x1300 + u32::from(which / 10 % 2)),
            1 => glEndList(),
            2 => glCallList(1),
            3 => _ = glRenderMode(RENDER + u32::from(which / 10 % 3)),
            4 => glPushName(1),
            5 => glLoadName(2),
            6 => glPopName(),
            7 => glEdgeFlag(which / 10 % 2),
            _ => glEnd(),
        },
        Call::Switch(which, on) => {
            [glDisable, glEnable][usize::from(on)](CAPABILITIES[usize::from(which % 12)])
        }
        Call::Matrix(numbers) => glLoadMatrixf(&numbers.map(Number::value)),
        Call::Plane(is_last, equation) => glClipPlane(
            CAPABILITIES[2 + usize::from(is_last)],
            &equation.map(|number| number.value().into()),
        ),
        Call::Viewport(area, [near, far]) => {
            let [x, y, width, height] = area.map(i32::from);
            glViewport(x, y, width, height);
            glDepthRange(near.value().into(), far.value().into());
        }
        Call::Lines(width, repeat, pattern) => {
            glLineWidth(width.value());
            glLineStipple(repeat.into(), pattern);
        }
        Call::Polygons(face, mode, [factor, units]) => {
            glPolygonMode(0x0404 + u32::from(face % 5), 0x1B00 + u32::from(mode % 3));
            glPolygonOffset(factor.value(), units.value());
        }
        Call::RasterPosition(at) => glRasterPos4fv(&at.map(Number::value)),
        Call::WindowPosition(at) => glWindowPos3fv(&at.map(Number::value)),
        Call::Storage(name, value) => {
            glPixelStorei(0x0CF0 + u32::from(name % 6), (value % 32).into())
        }
        Call::Bitmap([width, height], metrics) => {
            let [x, y, dx, dy] = metrics.map(Number::value);
            // SAFETY: the bitmap lies within PIXELS.
            unsafe { glBitmap(side(width), side(height), x, y, dx, dy, PIXELS.as_ptr()) };
        }
        Call::Image([width, height], format, kind, [x, y]) => {
            let format = 0x1900 + u32::from(format % 12);
            let kind = [0x1400, 0x8032][usize::from(kind % 2)] + u32::from(kind / 2 % 8);
            glPixelZoom(x.value(), y.value());
            // SAFETY: the image lies within PIXELS.
            unsafe { glDrawPixels(side(width), side(height), format, kind, PIXELS.as_ptr()) };
        }
    }
}

fn run(kind: u8, calls: &[Call]) {
    let mut buffers = [[0; WORDS + 1]; 2];
    let [selected, fed_back] = &mut buffers;
    // SAFETY: each has that many words, and is not written to once rendering has been resumed.
    unsafe {
        glSelectBuffer(WORDS as i32, selected.as_mut_ptr());
        glFeedbackBuffer(
            WORDS as i32,
            0x0600 + u32::from(kind % 5),
            fed_back.as_mut_ptr(),
        );
    }
    calls.iter().take(60).for_each(make);
    // The first glEnd may go into the list.
    glEnd();
    glEndList();
    glEnd();
    glEndList();
    assert!(glRenderMode(RENDER) <= WORDS as i32);
    assert_eq!(buffers.map(|buffer| buffer[WORDS]), [0; 2]);
    glDeleteLists(1, 1);
    glLoadIdentity();
    CAPABILITIES
        .into_iter()
        .for_each(|capability| glDisable(capability));
}

libfuzzer_sys::fuzz_target!(init: open_context(), |input: (u8, Vec<Call>)| run(input.0, &input.1));
