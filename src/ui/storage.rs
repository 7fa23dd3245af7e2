//! `localStorage`, of which any call may fail.

use crate::playground::Storage;

pub struct LocalStorage;

fn local() -> Option<web_sys::Storage> {
    gloo::utils::window().local_storage().ok()?
}

impl Storage for LocalStorage {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = local() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        local()?.get_item(key).ok()?
    }

    fn set(&mut self, key: &str, value: Option<&str>) -> bool {
        local().is_some_and(|storage| {
            value.map_or_else(|| storage.remove_item(key), |value| storage.set_item(key, value)).is_ok()
        })
    }
}
