//! A small cache whose entries last a fixed time.

use std::collections::HashMap;
use std::sync::RwLock;
use std::time::{Duration, Instant};

const MAX_ENTRIES: usize = 128;

pub(crate) struct Recent<T> {
    lifetime: Duration,
    entries: RwLock<HashMap<String, (Instant, T)>>,
}

impl<T: Clone> Recent<T> {
    pub(crate) fn new(lifetime: Duration) -> Self {
        Self { lifetime, entries: RwLock::default() }
    }

    pub(crate) fn get(&self, key: &str) -> Option<T> {
        self.entries
            .read()
            .ok()?
            .get(key)
            .filter(|(at, _)| at.elapsed() < self.lifetime)
            .map(|(_, value)| value.clone())
    }

    pub(crate) fn put(&self, key: &str, value: T) {
        let Ok(mut entries) = self.entries.write() else { return };
        entries.retain(|_, (at, _)| at.elapsed() < self.lifetime);
        if entries.len() < MAX_ENTRIES {
            entries.insert(key.into(), (Instant::now(), value));
        }
    }
}
