//! Meshes of surfaces that are sent again every frame.
//!
//! A mesh is found by the content of its shape, and reused only if the view gives the very answers
//! that it was made from, so a hit is exactly what tessellating again would give.
//!
//! A shape is admitted when it is seen for the second time, so one that always changes costs only
//! its hash. A full cache evicts only what has been idle far longer than the newcomer takes to come
//! round. A model larger than the cache thus keeps a fixed part in it, where least-recently-used
//! eviction would throw out each mesh just before its next use.

use super::model::Model;
use super::request::Destination;
use glam::DMat3;
use glurbs_core::tessellate::{Criterion, LodKey, LodQueries, Product, Shape, View};
use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::Arc;

/// Meshes of one shape, for views at different scales.
const MOST_VARIANTS: usize = 64;
/// Slots for the hashes of shapes seen once.
const MISS_SLOTS: usize = 1 << 15;
/// An entry is stale once it has been idle for this many of the newcomer's periods.
const STALE_PERIODS: u64 = 4;
/// Entries looked at to make room for one.
const EVICTION_TRIES: usize = 16;

/// All that a mesh depends on, besides the shape and what the view says of its boxes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Recipe {
    pub criterion: Criterion,
    pub product: Product,
    pub with_parameters: bool,
    pub in_pixels: bool,
    pub destination: Destination,
    pub stretch: Option<DMat3>,
}

/// A shape with its recipe.
#[derive(Clone, Copy, Debug)]
pub struct Key<'a> {
    hash: u64,
    shape: &'a Shape,
    recipe: &'a Recipe,
}

impl<'a> Key<'a> {
    pub fn new(shape: &'a Shape, recipe: &'a Recipe) -> Self {
        let tolerance = match recipe.criterion {
            Criterion::Deviation(most) => [most, 0.0],
            Criterion::EdgeLength(most) => [0.0, most],
            Criterion::Steps(steps) => steps.to_array(),
            Criterion::Several([deviation, length, _]) => [deviation, length],
        };
        let stretch = recipe
            .stretch
            .map(|stretch| stretch.to_cols_array().map(f64::to_bits));
        let options = (
            recipe.product,
            recipe.with_parameters,
            recipe.in_pixels,
            recipe.destination,
        );
        Self {
            hash: foldhash::quality::FixedState::default().hash_one((
                shape,
                tolerance.map(f64::to_bits),
                stretch,
                options,
            )),
            shape,
            recipe,
        }
    }
}

#[derive(Debug)]
struct Variant {
    lod_keys: Vec<LodKey>,
    model: Arc<Model>,
    used: u64,
}

impl Variant {
    fn bytes_for(lod_keys: &[LodKey], model: &Model) -> usize {
        size_of::<Self>() + size_of_val(lod_keys) + model.bytes()
    }

    fn bytes(&self) -> usize {
        Self::bytes_for(&self.lod_keys, &self.model)
    }
}

#[derive(Debug)]
struct Entry {
    shape: Shape,
    recipe: Recipe,
    queries: LodQueries,
    /// The most recently used first. Never empty.
    variants: Vec<Variant>,
}

impl Entry {
    /// The bytes of an entry besides its variants.
    fn overhead(shape: &Shape, queries: &LodQueries) -> usize {
        size_of::<Self>() + shape.bytes() + queries.bytes()
    }
}

/// A bounded store of meshes. Time is counted in lookups.
#[derive(Debug)]
pub struct Cache {
    capacity: usize,
    bytes: usize,
    now: u64,
    entries: BTreeMap<u64, Entry>,
    /// A hash, and when it was last missed.
    misses: Vec<(u32, u32)>,
    /// Where the search for something to evict goes on.
    hand: u64,
    lod_keys: Vec<LodKey>,
}

impl Cache {
    pub const fn new(capacity: usize) -> Self {
        Self {
            capacity,
            bytes: 0,
            now: 0,
            entries: BTreeMap::new(),
            misses: Vec::new(),
            hand: 0,
            lod_keys: Vec::new(),
        }
    }

    pub fn find(&mut self, key: &Key, view: Option<&View>) -> Option<Arc<Model>> {
        self.now += 1;
        let entry = self
            .entries
            .get_mut(&key.hash)
            .filter(|entry| entry.recipe == *key.recipe && entry.shape == *key.shape)?;
        self.lod_keys.clear();
        self.lod_keys.extend(
            view.into_iter()
                .flat_map(|view| entry.queries.lod_keys(view)),
        );
        let index = entry
            .variants
            .iter()
            .position(|variant| variant.lod_keys == self.lod_keys)?;
        entry.variants[..=index].rotate_right(1);
        entry.variants[0].used = self.now;
        Some(Arc::clone(&entry.variants[0].model))
    }

    /// Keeps a copy of `model`, which was just missed, if that seems worthwhile.
    pub fn offer(&mut self, key: &Key, queries: &LodQueries, view: Option<&View>, model: &Model) {
        let Some(period) = self.period(key.hash) else {
            return;
        };
        let lod_keys: Vec<_> = view
            .into_iter()
            .flat_map(|view| queries.lod_keys(view))
            .collect();
        // What is off screen in a display list goes by the viewport, which the key does not hold.
        let in_list = key.recipe.destination == Destination::DisplayList;
        if lod_keys.first() == Some(&LodKey::Uneven)
            || (in_list && lod_keys.contains(&LodKey::Hidden))
        {
            return;
        }
        // The boxes of edges can differ in their last bits from one scale to another.
        if self
            .entries
            .get(&key.hash)
            .is_some_and(|entry| entry.queries != *queries)
        {
            self.evict_stale(key.hash, u64::MAX);
        }
        let overhead = Entry::overhead(key.shape, queries);
        if !self.make_room(overhead + Variant::bytes_for(&lod_keys, model), period) {
            return;
        }
        let entry = self.entries.entry(key.hash).or_insert_with(|| {
            self.bytes += overhead;
            Entry {
                shape: key.shape.clone(),
                recipe: *key.recipe,
                queries: queries.clone(),
                variants: Vec::new(),
            }
        });
        if entry.recipe == *key.recipe && entry.shape == *key.shape {
            entry.variants.insert(
                0,
                Variant {
                    lod_keys,
                    model: Arc::new(model.clone()),
                    used: self.now,
                },
            );
            self.bytes += entry.variants[0].bytes();
            if entry.variants.len() > MOST_VARIANTS {
                self.bytes -= entry.variants.pop().map_or(0, |variant| variant.bytes());
            }
        }
    }

    /// How long ago this hash was last seen, if it was.
    fn period(&mut self, hash: u64) -> Option<u64> {
        if let Some(entry) = self.entries.get(&hash) {
            return Some(self.now - entry.variants[0].used);
        }
        self.misses.resize(MISS_SLOTS, (0, 0));
        // Two slots to choose from, so that two shapes of one model seldom keep displacing each
        // other.
        let tag = (hash >> 32) as u32 | 1;
        let now = self.now as u32;
        let slots = [
            hash as usize % MISS_SLOTS,
            (hash >> 16) as usize % MISS_SLOTS,
        ];
        let age = |slot: usize| now.wrapping_sub(self.misses[slot].1);
        let known = slots.into_iter().find(|&slot| self.misses[slot].0 == tag);
        let period = known.map(|slot| age(slot).into());
        let slot = known.unwrap_or(slots[usize::from(age(slots[1]) > age(slots[0]))]);
        self.misses[slot] = (tag, now);
        period
    }

    fn make_room(&mut self, wanted: usize, period: u64) -> bool {
        let mut tries = EVICTION_TRIES;
        while wanted <= self.capacity && self.bytes + wanted > self.capacity && tries > 0 {
            let Some(hash) = self
                .entries
                .range(self.hand..)
                .chain(&self.entries)
                .map(|(&hash, _)| hash)
                .next()
            else {
                break;
            };
            self.hand = hash.wrapping_add(1);
            if !self.evict_stale(hash, self.now.saturating_sub(STALE_PERIODS * period)) {
                tries -= 1;
            }
        }
        self.bytes + wanted <= self.capacity
    }

    /// Drops the variants of one entry that were last used before `deadline`. Returns whether any
    /// were.
    fn evict_stale(&mut self, hash: u64, deadline: u64) -> bool {
        let Some(entry) = self.entries.get_mut(&hash) else {
            return false;
        };
        let fresh = entry
            .variants
            .partition_point(|variant| variant.used >= deadline);
        let mut freed: usize = entry
            .variants
            .drain(fresh..)
            .map(|variant| variant.bytes())
            .sum();
        if fresh == 0 {
            freed += Entry::overhead(&entry.shape, &entry.queries);
            self.entries.remove(&hash);
        }
        self.bytes -= freed;
        freed > 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::DVec4;
    use glurbs_core::tessellate::Channel;

    const RECIPE: Recipe = Recipe {
        criterion: Criterion::Deviation(1.0),
        product: Product::Triangles,
        with_parameters: false,
        in_pixels: false,
        destination: Destination::Screen,
        stretch: None,
    };

    /// Sends the shapes numbered `shapes` once, each with a mesh of 12 kB, and counts the hits.
    fn frame(cache: &mut Cache, shapes: std::ops::Range<u32>) -> usize {
        let model = Model {
            triangles: vec![[0; 3]; 1000],
            ..Model::default()
        };
        let hit = |number: &u32| {
            let mut shape = Shape::default();
            shape
                .set_map(Channel::POSITION, &[(&[0.0, 1.0], 1)], |_, _| {
                    DVec4::splat((*number).into())
                })
                .unwrap();
            let key = Key::new(&shape, &RECIPE);
            let hit = cache.find(&key, None).is_some();
            if !hit {
                cache.offer(&key, &LodQueries::default(), None, &model);
            }
            assert!(cache.bytes <= cache.capacity);
            hit
        };
        shapes.filter(hit).count()
    }

    #[test]
    fn shapes_that_always_change_are_never_stored() {
        let mut cache = Cache::new(1 << 20);
        assert_eq!((frame(&mut cache, 0..5000), cache.bytes), (0, 0));
    }

    #[test]
    fn a_model_twice_the_size_of_the_cache_still_hits_half_the_time() {
        let mut cache = Cache::new(100 * 13_000);
        let hits: Vec<_> = (0..6).map(|_| frame(&mut cache, 0..200)).collect();
        assert!(hits[2..].iter().all(|&hits| hits >= 99), "{hits:?}");
    }

    #[test]
    fn a_new_model_displaces_one_that_is_no_longer_drawn() {
        let mut cache = Cache::new(100 * 13_000);
        (0..3).for_each(|_| _ = frame(&mut cache, 0..100));
        assert_eq!((0..8).map(|_| frame(&mut cache, 100..190)).last(), Some(90));
    }
}
