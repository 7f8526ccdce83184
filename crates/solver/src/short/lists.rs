//! The argument lists whose sizes add up to a given total.

/// How many lists of `length` items have this total size, where `by_size[s]` has the items of size
/// `s`. The count stops at `u64::MAX`.
pub(super) fn count_lists<T>(by_size: &[Vec<T>], length: usize, total: usize) -> u64 {
    let mut ways = vec![0u64; total + 1];
    ways[0] = 1;
    for _ in 0..length {
        for sum in (0..=total).rev() {
            let last = by_size.iter().enumerate().take(sum + 1).skip(1);
            let products =
                last.map(|(size, items)| ways[sum - size].saturating_mul(items.len() as u64));
            ways[sum] = products.fold(0, u64::saturating_add);
        }
    }
    ways[total]
}

/// Visits those lists. Larger items come first in the earlier places, so `(x*y)*z` is met before
/// `x*(y*z)`.
pub(super) fn for_each_list<T: Copy>(
    by_size: &[Vec<T>],
    length: usize,
    total: usize,
    visit: &mut impl FnMut(&[T]),
) {
    extend(
        by_size,
        length,
        total,
        &mut Vec::with_capacity(length),
        visit,
    );
}

fn extend<T: Copy>(
    by_size: &[Vec<T>],
    missing: usize,
    total: usize,
    list: &mut Vec<T>,
    visit: &mut impl FnMut(&[T]),
) {
    if missing == 0 {
        if total == 0 {
            visit(list);
        }
        return;
    }
    let smallest = if missing == 1 { total } else { 1 };
    for size in (smallest.max(1)..=total.saturating_sub(missing - 1)).rev() {
        let Some(items) = by_size.get(size) else {
            continue;
        };
        if missing > 2 && count_lists(by_size, missing - 1, total - size) == 0 {
            continue;
        }
        for &item in items {
            list.push(item);
            extend(by_size, missing - 1, total - size, list, visit);
            list.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_counted_as_they_are_visited() {
        let by_size = [vec![], vec![1, 1], vec![], vec![3], vec![4, 4, 4]];
        for (length, total) in (0..5).flat_map(|length| (0..12).map(move |total| (length, total))) {
            let mut visited = 0;
            for_each_list(&by_size, length, total, &mut |list: &[usize]| {
                assert_eq!((list.len(), list.iter().sum()), (length, total));
                visited += 1;
            });
            assert_eq!(count_lists(&by_size, length, total), visited);
        }
        assert_eq!(count_lists(&by_size, 2, 5), 12);
    }
}
