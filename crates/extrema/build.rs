fn main() {
    // The demo's cases are compiled in.
    println!("cargo:rerun-if-changed=../../examples");
}
