//! How a menu looks.

use super::layout::{Layout, MARGIN};
use super::model::{Action, Item, Menu};
use crate::font::bitmap::BitmapFont;
use crate::plane::{Point, Rect, Size};
use crate::system::server::{Coat, Color};

const FRAME: Color = [96, 96, 96];
const PAPER: Color = [236, 236, 236];
const INK: Color = [16, 16, 16];
const SELECTED_PAPER: Color = [48, 96, 192];
const SELECTED_INK: Color = [255, 255, 255];

/// The pixels of an item's label and of its arrow, within `cell`.
fn marks(item: &Item, font: &BitmapFont, cell: Rect) -> Vec<Rect> {
    // In these fonts, about a quarter of a line lies below the baseline.
    let mut pen = Point::new(cell.origin.x + MARGIN, cell.bottom() - 2 - font.height / 4);
    let mut pixels = Vec::new();
    for glyph in item.label.iter().map(|&code| font.glyph(code)) {
        if pen.x >= cell.right() {
            break;
        }
        pixels.extend(glyph.ink.0.iter().map(|&[x, y]| pen + Point::new(x, -y)));
        pen.x += glyph.advance;
    }
    if let Action::Open(_) = item.action {
        let tip = Point::new(cell.right() - MARGIN, cell.origin.y + cell.size.height / 2);
        for back in 0..=font.height / 4 {
            pixels.extend((-back..=back).map(|down| tip + Point::new(-back, down)));
        }
    }
    let inside = pixels.into_iter().filter(|&pixel| cell.contains(pixel));
    inside
        .map(|pixel| Rect::new(pixel, Size::new(1, 1)))
        .collect()
}

pub fn paint(menu: &Menu, layout: &Layout, selected: Option<usize>) -> Vec<Coat> {
    let size = layout.rect.size;
    let within_frame = Rect::new(Point::new(1, 1), Size::new(size.width - 2, size.height - 2));
    let marks_of = |item: usize| marks(&menu.items[item], menu.font, layout.cell(item));
    let coats = [
        (FRAME, vec![Rect::new(Point::default(), size)]),
        (PAPER, vec![within_frame]),
        (INK, (0..layout.count).flat_map(marks_of).collect()),
        (
            SELECTED_PAPER,
            Vec::from_iter(selected.map(|item| layout.cell(item))),
        ),
        (SELECTED_INK, selected.map(marks_of).unwrap_or_default()),
    ];
    coats.map(|(color, rects)| Coat { color, rects }).into()
}
