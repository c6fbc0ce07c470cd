//! One small sort. Each use of the standard library's adds kilobytes to the WebAssembly module.

/// A stable merge sort, linear on input that is in order.
pub fn sort_by_key<T: Copy, K: Ord>(items: &mut [T], key: impl Fn(T) -> K) {
    let (mut left, mut width) = (Vec::new(), 1);
    while width < items.len() {
        let mut middle = width;
        while middle < items.len() {
            if key(items[middle]) < key(items[middle - 1]) {
                left.clear();
                left.extend_from_slice(&items[middle - width..middle]);
                let (mut to, mut right, end) = (middle - width, middle, items.len().min(middle + width));
                for &item in &left {
                    while right < end && key(items[right]) < key(item) {
                        items[to] = items[right];
                        (to, right) = (to + 1, right + 1);
                    }
                    items[to] = item;
                    to += 1;
                }
            }
            middle += 2 * width;
        }
        width *= 2;
    }
}

pub fn sort<T: Copy + Ord>(items: &mut [T]) {
    sort_by_key(items, |item| item);
}

/// `items` by falling `key`, which is worked out once for each.
pub fn largest_first<T: Default>(mut items: Vec<T>, key: impl Fn(&T) -> [u64; 3]) -> Vec<T> {
    let keys: Vec<[u64; 3]> = items.iter().map(key).collect();
    let mut order: Vec<usize> = (0..items.len()).collect();
    sort_by_key(&mut order, |at| std::cmp::Reverse(&keys[at]));
    order.into_iter().map(|at| std::mem::take(&mut items[at])).collect()
}

#[cfg(test)]
mod tests {
    use crate::random::Random;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut random = Random::new(1);
        for length in 0..100 {
            let mut ours: Vec<(usize, usize)> = (0..length).map(|at| (random.below(20), at)).collect();
            let mut theirs = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
