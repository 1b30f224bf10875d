//! Making an image of another size and type, a row at a time.
//!
//! The filter is separable. The old rows that a new row covers are decoded and summed, the sum is
//! filtered along its length, and the result is quantised.

use super::error::{ImageError, ImageResult};
use super::filter::{Axis, Filter, Span};
use super::halve::halve;
use super::layout::{Layout, MAX_PIXELS};
use super::quantize::{Rounding, store_row};
use crate::host::gl;
use crate::pixels::RowScratch;
use bytemuck::cast_slice_mut;
use glam::Vec4;

/// A pixel is filtered as four floats, whatever it has. So a row has room for three more.
const SPARE: usize = 3;

/// The old width times the new rows, which is the time that the sums take. A mipmap has at most
/// (4/3)² of its image's rows, so this refuses only such work as turning a long row into a column.
const MAX_SUMMED_PIXELS: u64 = 2 * MAX_PIXELS;

/// Fills `target` from `source`. Each has the extent of its layout, and their formats are the
/// same.
#[inline(never)]
pub fn resample(
    (from, source): (&Layout, &[u8]),
    (to, target): (&Layout, &mut [u8]),
    filter: Filter,
    scratch: &mut RowScratch,
) -> ImageResult {
    let [old, new] = [from.rows.size, to.rows.size];
    let halves = (0..3).all(|axis| old[axis] == 2 * new[axis] || old[axis] + new[axis] == 2);
    let rounding = rounding(from, to, halves);
    let is_plain = |it: &Layout| it.encoding.element.bits > 1 && !it.encoding.is_swapped;
    if halves && old[2] == 1 && keeps_type(from, to) && is_plain(from) && is_plain(to) {
        return halve((from, source), (to, target), rounding, scratch);
    }

    if old[0] as u64 * (new[1] * new[2]) as u64 > MAX_SUMMED_PIXELS {
        return Err(ImageError::OutOfMemory);
    }
    let old_length = from.row_components();
    let new_length = to.row_components();
    let span_words = new[0] * size_of::<Span>() / size_of::<u32>();
    let words = span_words + 2 * old_length + new_length + 2 * SPARE;
    let (spans, rows) = scratch.words(words)?.split_at_mut(span_words);
    let spans: &mut [Span] = cast_slice_mut(spans);
    let (decoded, rows) = cast_slice_mut(rows).split_at_mut(old_length);
    let (sums, filtered) = rows.split_at_mut(old_length + SPARE);

    let across = Axis::new(old[0], new[0], filter);
    let up = Axis::new(old[1], new[1], filter);
    let deep = Axis::new(old[2], new[2], filter);
    for (x, span) in spans.iter_mut().enumerate() {
        *span = across.span(x);
    }
    let scale = scale(from, to);
    let components = from.encoding.components;
    for z in 0..new[2] {
        for y in 0..new[1] {
            sum_rows((from, source), [(&up, y), (&deep, z)], decoded, sums);
            filter_row(
                sums,
                components,
                spans,
                across.inner_weight(),
                scale,
                filtered,
            );
            let row = to.rows.row_mut(target, y, z);
            store_row(filtered, rounding, to, row);
        }
    }
    Ok(())
}

fn keeps_type(from: &Layout, to: &Layout) -> bool {
    from.encoding.element.kind == to.encoding.element.kind
}

/// Mesa rounds the mean of a square of four pixels, and of packed ones, and truncates most others.
/// That is followed where it could show: where it adds up from level to level, and in a mean of
/// two indices or more.
fn rounding(from: &Layout, to: &Layout, halves: bool) -> Rounding {
    let element = from.encoding.element;
    let is_square = halves && matches!(from.rows.size, [(2..), (2..), 1]);
    let adds_up = halves && keeps_type(from, to) && !element.is_packed();
    let pixels = |layout: &Layout| layout.rows.size.iter().product::<usize>();
    let merges_indices = from.has_indices && pixels(from) >= 2 * pixels(to);
    if !is_square && (adds_up || merges_indices) {
        Rounding::Down
    } else {
        Rounding::Nearest
    }
}

/// What takes each component from one type to the other.
#[inline(never)]
fn scale(from: &Layout, to: &Layout) -> Vec4 {
    if from.has_indices || keeps_type(from, to) {
        Vec4::ONE
    } else {
        to.encoding.element.units() / from.encoding.element.units()
    }
}

/// Adds up the old rows that the new row `y` of the new image `z` covers, by their weights.
#[inline(never)]
fn sum_rows(
    (from, source): (&Layout, &[u8]),
    [(up, y), (deep, z)]: [(&Axis, usize); 2],
    decoded: &mut [f32],
    sums: &mut [f32],
) {
    let [rows, layers] = [up.span(y), deep.span(z)];
    sums.fill(0.0);
    for layer in 0..layers.taps() {
        let (layer, layer_weight) = deep.tap(&layers, layer);
        for row in 0..rows.taps() {
            let (row, row_weight) = up.tap(&rows, row);
            let row = from.rows.row(source, row, layer);
            let weight = layer_weight * row_weight;
            if from.encoding.element.kind == gl::UNSIGNED_BYTE {
                accumulate(row, weight, sums);
            } else {
                from.encoding.decode(row, from.rows.first_bit, decoded);
                accumulate(decoded, weight, sums);
            }
        }
    }
}

#[inline(never)]
fn accumulate<T: Copy + Into<f32>>(row: &[T], weight: f32, sums: &mut [f32]) {
    for (sum, &number) in sums.iter_mut().zip(row) {
        *sum += weight * number.into();
    }
}

/// Filters a `row` along its length. Each new pixel overwrites what the last one wrote too much.
#[inline(never)]
fn filter_row(
    row: &[f32],
    components: usize,
    spans: &[Span],
    inner_weight: f32,
    scale: Vec4,
    filtered: &mut [f32],
) {
    let pixel = |x: u32| Vec4::from_slice(&row[x as usize * components..][..4]);
    for (x, span) in spans.iter().enumerate() {
        let [first, last] = span.ends;
        let mut mean = pixel(first) * span.end_weights[0] + pixel(last) * span.end_weights[1];
        for inner in 0..span.inner {
            mean += pixel(first + 1 + inner) * inner_weight;
        }
        (mean * scale).write_to_slice(&mut filtered[x * components..][..4]);
    }
}
