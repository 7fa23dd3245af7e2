//! `localStorage`, of which any call may fail.

use super::glue;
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
        let Some(storage) = local() else { return false };
        let Some(value) = value else { return storage.remove_item(key).is_ok() };
        glue::ask_to_keep_storage();
        storage.set_item(key, value).is_ok()
    }
}
