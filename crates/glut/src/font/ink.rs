//! The pixels of a bitmap glyph, and making it a little larger or smaller.
//!
//! Scaling would blur a bitmap, or make its strokes uneven. So a whole line of pixels is repeated
//! or dropped, at a place where it only crosses strokes:
//!
//! ```text
//! #..#    #...#
//! #### -> #####
//! #..#    #...#
//! ```

use std::collections::BTreeSet;

/// Pixels as `[x, y]` from the pen, with y up. The row that stands on the baseline is 0.
#[derive(Clone, Debug, Default)]
pub struct Ink(pub BTreeSet<[i32; 2]>);

const X: usize = 0;
const Y: usize = 1;

impl Ink {
    /// The first line along `axis` that has ink, and the one past the last.
    fn span(&self, axis: usize) -> std::ops::Range<i32> {
        let lines = || self.0.iter().map(|pixel| pixel[axis]);
        lines().min().unwrap_or(0)..lines().max().map_or(0, |last| last + 1)
    }

    /// The lower left corner and the size of the box around the ink.
    pub fn bounds(&self) -> ([i32; 2], [i32; 2]) {
        let spans = [self.span(X), self.span(Y)];
        let corner = [spans[X].start, spans[Y].start];
        (corner, spans.map(|span| span.end - span.start))
    }

    fn line(&self, axis: usize, at: i32) -> BTreeSet<i32> {
        let on_line = self.0.iter().filter(|pixel| pixel[axis] == at);
        on_line.map(|pixel| pixel[1 - axis]).collect()
    }

    /// Of the `lines` that are less than half ink, and so are no stroke themselves, the one most
    /// like a neighbour, and then nearest to the middle. Also the pixels in which the two differ.
    fn seam(&self, axis: usize, lines: std::ops::Range<i32>) -> Option<(usize, i32)> {
        let length = self.span(1 - axis).len();
        let twice_middle = lines.start + lines.end - 1;
        let rank = |at: i32| {
            let line = self.line(axis, at);
            let change = |step| (&line ^ &self.line(axis, at + step)).len();
            let off_middle = (2 * at - twice_middle).abs();
            let change = change(-1).min(change(1));
            (2 * line.len() <= length).then_some((change, line.len(), off_middle, at))
        };
        let (change, .., at) = lines.filter_map(rank).min()?;
        Some((change, at))
    }

    /// Moves the lines from `first` on by `step`.
    fn shifted(&self, axis: usize, first: i32, step: i32) -> impl Iterator<Item = [i32; 2]> {
        let moved = self.0.iter().filter(move |pixel| pixel[axis] >= first);
        moved.map(move |&pixel| {
            let mut pixel = pixel;
            pixel[axis] += step;
            pixel
        })
    }

    fn repeat_line(&mut self, axis: usize, at: i32) {
        let kept = self.0.iter().copied().filter(|pixel| pixel[axis] <= at);
        self.0 = kept.chain(self.shifted(axis, at, 1)).collect();
    }

    fn drop_line(&mut self, axis: usize, at: i32) {
        let kept = self.0.iter().copied().filter(|pixel| pixel[axis] < at);
        self.0 = kept.chain(self.shifted(axis, at + 1, -1)).collect();
    }

    /// Fits a glyph that was drawn for the advance `from` to the advance `to`. It gives up its
    /// margins, all but a pixel, before it gives up ink. Only columns that equal a neighbour are
    /// repeated or dropped, and the margins make up for the rest.
    pub fn fit(&mut self, from: i32, to: i32) {
        let span = self.span(X);
        let width = span.end - span.start;
        let growth = (to - from).max((to - 1 - width).min(0));
        for _ in 0..growth.abs() {
            match self.seam(X, self.span(X)) {
                Some((0, at)) if growth > 0 => self.repeat_line(X, at),
                Some((0, at)) => self.drop_line(X, at),
                _ => break,
            }
        }
        let grown = self.span(X).end - span.end;
        self.0 = self.shifted(X, i32::MIN, (to - from - grown) / 2).collect();
    }

    /// Makes the glyph a row higher, between the baseline and `x_height`, where small letters and
    /// capitals both gain from it. What lies above is lifted.
    pub fn heighten(&mut self, x_height: i32) {
        let rows = 1..x_height - 1;
        let thinnest = |at: &i32| self.line(Y, *at).len();
        let seam = self.seam(Y, rows.clone()).map(|(_, at)| at);
        if let Some(at) = seam.or_else(|| rows.min_by_key(thinnest)) {
            self.repeat_line(Y, at);
        }
    }
}
