//! Hash tables that keep the order of insertion. All use one `Index`, which is not generic and so
//! is compiled once.

use rustc_hash::FxBuildHasher;
use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    number: u32,
}

const FREE: Slot = Slot { hash: 0, number: u32::MAX };

/// An open-addressing table with linear probing, from the hash of a key to its number. It is at most half full.
#[derive(Clone, Default)]
struct Index(Vec<Slot>);

impl Index {
    /// The slot whose number `is_key` accepts, or else the free slot where such a number would go.
    fn place(slots: &[Slot], hash: u32, is_key: &dyn Fn(usize) -> bool) -> usize {
        let mut place = ((hash as u64 * slots.len() as u64) >> 32) as usize;
        loop {
            let slot = slots[place];
            if slot.number == FREE.number || slot.hash == hash && is_key(slot.number as usize) {
                return place;
            }
            place = (place + 1) & (slots.len() - 1);
        }
    }

    fn get(&self, hash: u32, is_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        if self.0.is_empty() {
            return None;
        }
        let slot = self.0[Self::place(&self.0, hash, is_key)];
        (slot.number != FREE.number).then_some(slot.number as usize)
    }

    /// The number of a key. A new key gets `count`, the number of keys so far.
    fn number(&mut self, hash: u32, is_key: &dyn Fn(usize) -> bool, count: usize) -> usize {
        if 2 * count >= self.0.len() {
            self.grow();
        }
        let slots = &mut *self.0;
        let slot = &mut slots[Self::place(slots, hash, is_key)];
        if slot.number == FREE.number {
            *slot = Slot { hash, number: count as u32 };
        }
        slot.number as usize
    }

    fn grow(&mut self) {
        let mut grown = vec![FREE; (2 * self.0.len()).max(16)];
        let slots = &mut *grown;
        for slot in &self.0 {
            if slot.number != FREE.number {
                slots[Self::place(slots, slot.hash, &|_| false)] = *slot;
            }
        }
        self.0 = grown;
    }
}

fn hash<K: Hash + ?Sized>(key: &K) -> u32 {
    // Without the multiplication, consecutive numbers would crowd together.
    (FxBuildHasher.hash_one(key).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}

/// Numbers keys densely, in order of first appearance.
#[derive(Clone)]
pub struct Interner<K> {
    index: Index,
    pub keys: Vec<K>,
}

/// A set is an interner whose numbers nobody asks for.
pub type Set<K> = Interner<K>;

impl<K> Default for Interner<K> {
    fn default() -> Self {
        Self { index: Index::default(), keys: Vec::new() }
    }
}

impl<K: Eq + Hash> Interner<K> {
    pub fn number(&mut self, key: K) -> u32 {
        let keys = &*self.keys;
        let number = self.index.number(hash(&key), &|other| keys[other] == key, keys.len());
        if number == keys.len() {
            self.keys.push(key);
        }
        number as u32
    }

    /// Adds `key`, and returns whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.keys.len() == self.number(key) as usize
    }

    fn find<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.index.get(hash(key), &|other| self.keys[other].borrow() == key)
    }

    pub fn contains<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }
}

impl<K: Eq + Hash> Extend<K> for Interner<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.number(key);
        }
    }
}

impl<K: Eq + Hash> FromIterator<K> for Interner<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}

/// A value for each key.
#[derive(Clone)]
pub struct Map<K, V> {
    keys: Interner<K>,
    pub values: Vec<V>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash, V> Map<K, V> {
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.find(key)?])
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.keys.keys.iter().zip(&self.values)
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn get_mut<Q: Eq + Hash + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        Some(&mut self.values[self.keys.find(key)?])
    }

    pub fn insert(&mut self, key: K, value: V) {
        match self.values.get_mut(self.keys.number(key) as usize) {
            Some(old) => *old = value,
            None => self.values.push(value),
        }
    }

    /// The value of `key`, which `make` gives if the key is new.
    pub fn get_or(&mut self, key: K, make: impl FnOnce(&K) -> V) -> &mut V {
        let number = self.keys.number(key) as usize;
        if number == self.values.len() {
            self.values.push(make(&self.keys.keys[number]));
        }
        &mut self.values[number]
    }
}

impl<K: Eq + Hash, V> std::ops::Index<&K> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = Self::default();
        for (key, value) in pairs {
            map.insert(key, value);
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A key whose values all have the same hash.
    #[derive(PartialEq, Eq)]
    struct Clashing(u32);

    impl Hash for Clashing {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }

    #[test]
    fn keys_keep_their_numbers_as_the_table_grows() {
        let mut plain = Interner::default();
        let mut clashing = Interner::default();
        for key in (0..200).chain(0..200) {
            assert_eq!(plain.contains(&key), (key as usize) < plain.keys.len());
            assert_eq!((plain.number(key), clashing.number(Clashing(key))), (key, key));
        }
        assert!(!clashing.contains(&Clashing(200)));
    }
}
