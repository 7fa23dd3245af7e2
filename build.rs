//! Gives the page's wasm a stack deep enough to parse the deepest nesting allowed.

const STACK_BYTES: usize = 4 << 20;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "wasm32") {
        println!("cargo::rustc-link-arg-bin=page=-zstack-size={STACK_BYTES}");
    }
}
