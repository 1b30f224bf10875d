//! Where a menu and its items lie.
//!
//! ```text
//! anchor +-----------------+     A menu that is higher than its room
//!        | First  | Fourth |     goes on in further columns.
//!        | More > | Fifth  |
//!        | Third  |        |
//!        +-----------------+
//! ```

use super::model::{Action, Menu};
use crate::plane::{Point, Rect, Size};

/// The frame, and the gap between rows. With it the rows are where freeglut has them.
pub const BORDER: i32 = 2;
/// Beside a label.
pub const MARGIN: i32 = 4;
/// What lies further right is left out, which bounds the memory of a picture.
const GREATEST_WIDTH: i32 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// In the top-level window.
    pub rect: Rect,
    /// The items that are shown.
    pub count: usize,
    cell: Size,
    rows: i32,
}

impl Layout {
    /// To the right of `anchor`, or to its left if only that fits, and as far as may be within
    /// `room`. `None` for a menu without items.
    pub fn new(menu: &Menu, anchor: Rect, room: Rect) -> Option<Self> {
        let height = menu.font.height + BORDER;
        let widths = menu.items.iter().map(|item| {
            let arrow = match item.action {
                Action::Choose(_) => 0,
                Action::Open(_) => height,
            };
            menu.font.width(&item.label).saturating_add(arrow)
        });
        let width = widths.max()?.min(GREATEST_WIDTH - 2 * MARGIN) + 2 * MARGIN;

        let most_rows = ((room.size.height - 2 * BORDER) / height).max(1) as usize;
        let count = menu
            .items
            .len()
            .min(most_rows * (GREATEST_WIDTH / width) as usize);
        let columns = count.div_ceil(most_rows);
        let rows = count.div_ceil(columns) as i32;
        let size = Size::new(
            columns as i32 * width + 2 * BORDER,
            rows * height + 2 * BORDER,
        );

        let on_left = anchor.origin.x - size.width;
        let flips = anchor.right() + size.width > room.right() && on_left >= room.origin.x;
        let x = if flips { on_left } else { anchor.right() };
        let origin = Point::new(
            x.min(room.right() - size.width).max(room.origin.x),
            anchor
                .origin
                .y
                .min(room.bottom() - size.height)
                .max(room.origin.y),
        );
        Some(Self {
            rect: Rect::new(origin, size),
            count,
            cell: Size::new(width, height),
            rows,
        })
    }

    /// The place of an item, from the menu's corner.
    pub fn cell(&self, item: usize) -> Rect {
        let [column, row] = [item as i32 / self.rows, item as i32 % self.rows];
        let corner = Point::new(column * self.cell.width, row * self.cell.height);
        Rect::new(corner + Point::new(BORDER, BORDER), self.cell)
    }

    /// What an item's submenu lies beside, so that its first row is level with the item.
    pub fn anchor(&self, item: usize) -> Rect {
        let cell = self.cell(item);
        Rect::new(
            self.rect.origin + cell.origin - Point::new(0, BORDER),
            cell.size,
        )
    }

    /// The item at a point of the top-level window.
    pub fn item_at(&self, point: Point) -> Option<usize> {
        (0..self.count).find(|&item| self.cell(item).contains(point - self.rect.origin))
    }
}
