//! Lists of lists, held flat.

/// The consecutive runs of `items` that end at `ends`.
pub fn runs<'a, T>(items: &'a [T], ends: &'a [usize]) -> impl Iterator<Item = &'a [T]> {
    std::iter::once(&0)
        .chain(ends)
        .zip(ends)
        .map(|(&start, &end)| &items[start..end])
}
