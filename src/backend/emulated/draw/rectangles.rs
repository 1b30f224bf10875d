//! Bitmaps and images, as quads at the raster position.

use super::port::Port;
use super::rasterizer::Queue;
use crate::backend::emulated::bitmaps::{Area, Bitmap};
use crate::backend::emulated::state::set_depth_range;
use crate::fixed::{Content, PIXELS_UNIT, Processed, Scene, Viewport, snap};
use crate::host::{Dialect, gl};
use crate::immediate::{Mode, Vertices};
use glam::{IVec2, Vec2, Vec3, Vec4, Vec4Swizzles};

/// Beyond every framebuffer, and small enough that sums of coordinates cannot overflow.
const FAR_AWAY: f32 = (1 << 29) as f32;

/// What `glDrawPixels` or `glCopyPixels` draws.
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    /// The columns and rows that come before these, and are not drawn.
    pub skipped: IVec2,
    pub size: IVec2,
    /// Tightly packed rows.
    pub pixels: &'a [[u8; 4]],
}

fn to_pixel(whole: Vec2) -> IVec2 {
    whole
        .clamp(Vec2::splat(-FAR_AWAY), Vec2::splat(FAR_AWAY))
        .as_ivec2()
}

/// Neither the viewport nor the depth range applies to pixels. Where they would get in the way of
/// those from `least` to `greatest`, this has others in their place until the guard is dropped.
fn clear_the_way(
    dialect: &Dialect,
    least: IVec2,
    greatest: IVec2,
) -> (Viewport, impl Sized + use<>) {
    const WHOLE_RANGE: [f32; 2] = [0.0, 1.0];
    let [x, y, width, height] = gl::integers(gl::VIEWPORT);
    let [near, far] = gl::floats(gl::DEPTH_RANGE);
    let is_es = dialect.is_es();
    let mut corner = IVec2::new(x, y);
    let mut size = IVec2::new(width, height);
    let covers = least.cmpge(corner).all() && greatest.cmple(corner.saturating_add(size)).all();
    let guard = (!covers || [near, far] != WHOLE_RANGE).then(|| {
        corner = IVec2::ZERO;
        size = greatest
            .max(IVec2::ONE)
            .min(gl::integers(gl::MAX_VIEWPORT_DIMS).into());
        gl::Viewport(0, 0, size.x, size.y);
        set_depth_range(is_es, 0.0, 1.0);
        gl::Restore(move || {
            gl::Viewport(x, y, width, height);
            set_depth_range(is_es, near.into(), far.into());
        })
    });
    let area = [corner.x, corner.y, size.x, size.y].map(|value| value as f32);
    (Viewport::new(area, WHOLE_RANGE), guard)
}

/// Draws `areas`, moved by `offset`, with the raster position's values but for the `color`.
#[inline(never)]
fn draw_areas(mut queue: Queue, areas: &[Area], offset: IVec2, color: Vec4) {
    let corners_of = |&[left, bottom, right, top]: &Area| {
        [IVec2::new(left, bottom), IVec2::new(right, top)].map(|corner| corner + offset)
    };
    let extend = |[least, greatest]: [IVec2; 2], [low, high]: [IVec2; 2]| {
        [least.min(low), greatest.max(high)]
    };
    let Some([least, greatest]) = areas.iter().map(corners_of).reduce(extend) else {
        return;
    };
    let (viewport, _way) = clear_the_way(queue.dialect(), least, greatest);
    let position = queue.scene().state.raster.position;
    let vertex = |[x, y]: [i32; 2]| {
        let window = Vec3::new(x as f32, y as f32, position.window.z);
        let in_device = (window - viewport.centre) / viewport.half_size;
        Processed {
            clip: in_device.clamp(Vec3::NEG_ONE, Vec3::ONE).extend(1.0),
            // As in Mesa, labels are not lost in fog.
            eye: Vec4::W,
            color,
            highlight: position.highlight,
            texcoord: position.texcoord,
        }
    };
    for [low, high] in areas.iter().map(corners_of) {
        let corners = [
            [low.x, low.y],
            [high.x, low.y],
            [high.x, high.y],
            [low.x, high.y],
        ];
        queue.add(Mode::Quads, &corners.map(vertex));
    }
    queue.flush();
}

/// Draws a bitmap whose `origin` goes to the raster position.
///
/// Quads for the runs need no texture, which a driver would have to make or wait for at each glyph.
pub fn draw_bitmap(
    port: &mut Port,
    room: &mut Vertices,
    scene: &Scene,
    bitmap: &Bitmap,
    origin: Vec2,
) {
    let position = &scene.state.raster.position;
    let corner = to_pixel((snap(position.window.xy()) - origin).floor());
    bitmap.for_each_part(&mut |areas| {
        let queue = Queue::new(port, scene, Content::Processed, room);
        draw_areas(queue, areas, corner, position.color);
    });
}

/// Draws `image` through a texture, in tiles of the largest size that the driver takes.
pub fn draw_image(port: &mut Port, room: &mut Vertices, scene: &Scene, image: Image) {
    let raster = &scene.state.raster;
    // As in Mesa, an image starts at the corner of a pixel.
    let origin = snap(raster.position.window.xy()).round();
    let most = gl::integer(gl::MAX_TEXTURE_SIZE).max(1);
    let _texture = bind_new_texture(&port.dialect);
    for y in (0..image.size.y).step_by(most as usize) {
        for x in (0..image.size.x).step_by(most as usize) {
            let first = IVec2::new(x, y);
            let size = (image.size - first).min(IVec2::splat(most));
            // A fragment belongs to the tile that its centre is in.
            let [from, to] = [first, first + size]
                .map(|at| origin + raster.zoom * (image.skipped + at).as_vec2());
            let [low, high] = [from.min(to), from.max(to)].map(|at| to_pixel((at - 0.5).ceil()));
            if low.cmplt(high).all() {
                load_tile(&port.dialect, image, first, size);
                let placement = Vec4::new(from.x, from.y, raster.zoom.x, raster.zoom.y);
                let queue = Queue::new(port, scene, Content::Pixels, room);
                draw_areas(
                    queue,
                    &[[low.x, low.y, high.x, high.y]],
                    IVec2::ZERO,
                    placement,
                );
            }
        }
    }
}

/// Binds a texture on the unit for pixels, which is active until the texture is dropped.
fn bind_new_texture(dialect: &Dialect) -> impl Sized + use<> {
    let unit = gl::activate_for_now(gl::TEXTURE0 + PIXELS_UNIT);
    let sampler = dialect.has_samplers().then(|| {
        let outer = gl::name(gl::SAMPLER_BINDING);
        gl::BindSampler(PIXELS_UNIT, 0);
        gl::Restore(move || gl::BindSampler(PIXELS_UNIT, outer))
    });
    let texture = gl::new_texture();
    let binding = gl::bind_2d_for_now(texture);
    gl::set_texture_parameter(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, gl::NEAREST);
    let deletion = gl::Restore(move || gl::delete_texture(texture));
    (binding, deletion, sampler, unit)
}

/// Gives the bound texture `size` pixels of `image`, from `first` on.
fn load_tile(dialect: &Dialect, image: Image, first: IVec2, size: IVec2) {
    let width = image.size.x as usize;
    let tile = &image.pixels[first.y as usize * width + first.x as usize..];
    let _tight = gl::unpack_tightly();
    let _unswapped = (!dialect.is_es()).then(gl::unpack_unswapped);
    gl::PixelStorei(gl::UNPACK_ROW_LENGTH, image.size.x);
    let [target, format, kind] = [gl::TEXTURE_2D, gl::RGBA, gl::UNSIGNED_BYTE];
    let data = tile.as_ptr().cast();
    // SAFETY: the tile lies within the image, whose rows have that length.
    unsafe { gl::TexImage2D(target, 0, gl::RGBA8, size.x, size.y, 0, format, kind, data) };
}
