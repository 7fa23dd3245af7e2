//! `window.bigstep`.

use std::cell::OnceCell;
use std::rc::Rc;

use js_sys::{Object, Promise, Reflect};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

use super::{glue, library};
use crate::check::{self, Checked};
use crate::derivation::{Derivation, Job, Request};
use crate::languages::{self, download};
use crate::limits::{DEFAULT_NODES, PAGE_NODES};
use crate::report::{Report, Summary};
use crate::rules::Scope;
use crate::syntax::quoted;

/// The nodes of a larger tree become objects only if the caller reads them.
const EAGER_NODES: usize = 20_000;

pub fn offer() {
    let derive = |options: JsValue| future_to_promise(async move { Ok(derive(&options).await) });
    let check = |options: JsValue| future_to_promise(async move { Ok(check(&options).await) });
    let calls: [fn(JsValue) -> Promise; 2] = [derive, check];
    let [derive, check] = calls.map(|call| Closure::<dyn Fn(JsValue) -> Promise>::new(call).into_js_value());
    glue::ready(&derive, &check);
}

async fn check(options: &JsValue) -> JsValue {
    let semantics = Reflect::get(options, &"semantics".into()).ok().and_then(|name| name.as_string());
    let report = || {
        request(options)
            .map_or_else(check::Report::refused, |request| Checked::of(&request, semantics.as_deref()).report())
    };
    let mut found = report();
    if download::was_missed() {
        library::load().await;
        found = report();
    }
    found.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default()
}

fn request(options: &JsValue) -> Result<Request, String> {
    let get =
        |key: &str| Reflect::get(options, &key.into()).ok().filter(|value| !value.is_undefined() && !value.is_null());
    let text =
        |key: &str| get(key).map(|value| value.as_string().ok_or(format!("`{key}` must be a string"))).transpose();
    let scope = text("scope")?
        .map(|name| Scope::from_name(&name).ok_or(format!("the scope is static or dynamic, not {}", quoted(&name))));
    let max_nodes = get("maxNodes")
        .map(|value| value.as_f64().filter(|&nodes| nodes >= 1.0).ok_or("`maxNodes` must be a number from 1"));
    let request = Request {
        language: text("lang")?.map_or(Ok(languages::DEFAULT), |id| languages::find(&id))?,
        scope: scope.transpose()?.unwrap_or_default(),
        code: text("code")?.ok_or("`code` is missing")?,
        env: text("env")?.unwrap_or_default(),
        rules: text("rules")?,
        max_nodes: max_nodes.transpose()?.map_or(DEFAULT_NODES, |nodes| (nodes as usize).min(PAGE_NODES)),
    };
    match text("semantics")? {
        Some(name) => request.with_semantics(&name),
        None => Ok(request),
    }
}

async fn derive(options: &JsValue) -> JsValue {
    let is_missing = |request: Request| {
        request.language.rule_set(request.rules.as_deref(), request.scope).is_err() && download::was_missed()
    };
    if !download::is_done() && request(options).is_ok_and(is_missing) {
        library::load().await;
    }
    let request = match request(options) {
        Ok(request) => request,
        Err(message) => return object(&Summary::refused(message), None),
    };
    let mut job = match Job::new(&request) {
        Ok(job) => job,
        Err(error) => return object(&Summary::invalid(&request, &error), None),
    };
    while glue::for_one_slice(&mut || !job.advance(100_000)) {
        let _ = JsFuture::from(Promise::new(&mut |resume, _| glue::next_task(&resume))).await;
    }
    let mut answer = job.finish();
    let summary = Summary::of(&mut answer);
    if summary.size <= EAGER_NODES {
        return object(&summary, Some(&mut answer.derivation));
    }
    let lazy = object(&summary, None);
    if let Some(claim) = answer.derivation.claim_holds() {
        let _ = Reflect::set(&lazy, &"claim".into(), &claim.into());
    }
    let steps = answer
        .derivation
        .with_sequence(|sequence, _| Reflect::set(&lazy, &"steps".into(), &(sequence.steps as u32).into()));
    let keys =
        if steps.is_some() { &["nodes", "legend", "trace", "finals", "partial"][..] } else { &["nodes", "legend"] };
    // Only the request is kept: deriving again is quick, and a tree that nobody reads would hold megabytes.
    let deferred = Rc::new((request, summary, OnceCell::new()));
    for &key in keys {
        let deferred = deferred.clone();
        let getter = move || {
            let (request, summary, whole) = &*deferred;
            let whole = whole
                .get_or_init(|| object(summary, request.derive().ok().as_mut().map(|answer| &mut answer.derivation)));
            Reflect::get(whole, &key.into()).unwrap_or_default()
        };
        let descriptor = Object::new();
        let _ = Reflect::set(&descriptor, &"get".into(), &Closure::<dyn Fn() -> JsValue>::new(getter).into_js_value());
        Object::define_property(lazy.unchecked_ref::<Object>(), &key.into(), &descriptor);
    }
    lazy
}

fn object(summary: &Summary, derivation: Option<&mut Derivation>) -> JsValue {
    Report::new(summary, derivation).serialize(&serde_wasm_bindgen::Serializer::json_compatible()).unwrap_or_default()
}
