//! Fails if anything about version 1 of either table changes. Undo the change: editing this file to
//! match would lock out every plugin that has been built.

use abi_stable::StableAbi;
use abi_stable::abi_stability::abi_checking::check_layout_compatibility;
use abi_stable::library::RootModule;

use super::{ENTRY_SYMBOLS, c_types, v1};

/// The types as a plugin built against kdensest-core 1.0.0 has them. A deliberate copy.
#[allow(dead_code, non_local_definitions, non_camel_case_types)]
mod published {
    use abi_stable::StableAbi;
    use abi_stable::std_types::{ROption, RSlice, RSliceMut, RStr, RString, RVec, Tuple2};

    #[repr(C)]
    #[derive(StableAbi)]
    #[sabi(kind(Prefix(prefix_ref = RawTableRef)))]
    pub struct RawTable {
        pub name: RStr<'static>,
        pub version: RStr<'static>,
        pub description: RStr<'static>,
        pub max_nodes: u64,
        pub max_arcs: u64,
        pub max_capacity: i64,
        pub advice: RStr<'static>,
        pub unavailable: extern "C" fn() -> ROption<RString>,
        #[sabi(last_prefix_field)]
        pub solve: for<'a> extern "C" fn(RawNetwork<'a>, RawCall<'a>) -> RawOutcome,
    }

    #[repr(C)]
    #[derive(StableAbi)]
    pub struct RawNetwork<'a> {
        first: RSlice<'a, u32>,
        head: RSlice<'a, u32>,
        reverse: RSlice<'a, u32>,
        residual: RSliceMut<'a, i64>,
        excess: RSliceMut<'a, i64>,
    }

    #[repr(C)]
    #[derive(StableAbi)]
    pub struct RawCall<'a> {
        options: RSlice<'a, Tuple2<RStr<'a>, RStr<'a>>>,
        cancel: RawCancel<'a>,
    }

    #[repr(C)]
    #[derive(StableAbi)]
    pub struct RawCancel<'a> {
        state: *const (),
        poll: unsafe extern "C" fn(*const ()) -> bool,
        borrow: std::marker::PhantomData<&'a ()>,
    }

    #[repr(C)]
    #[derive(StableAbi)]
    pub struct RawOutcome {
        status: u32,
        message: RString,
        counters: RVec<Tuple2<RString, u64>>,
    }
}

/// This is the check that a host makes when it loads a plugin.
#[test]
fn hosts_and_plugins_of_any_age_accept_each_other() {
    let (old, new) = (published::RawTableRef::LAYOUT, v1::RawTableRef::LAYOUT);
    for (host, plugin) in [(new, old), (old, new)] {
        if let Err(differences) = check_layout_compatibility(host, plugin) {
            panic!("{differences}");
        }
    }
}

#[test]
fn the_names_and_numbers_are_as_published() {
    assert_eq!(
        ENTRY_SYMBOLS,
        [
            "_1as_0lib_1header_0root_bmodule_bloader",
            "kdensest_c_backend"
        ]
    );
    assert_eq!(c_types::VERSION, 1);
    assert_eq!(v1::RawTableRef::NAME, "kdensest_backend");
    assert_eq!(v1::RawTableRef::VERSION_STRINGS.parsed().unwrap().major, 1);
    assert_eq!(
        [v1::SOLVED, v1::CANCELLED, v1::REFUSED, v1::FAILED],
        [0, 1, 2, 3]
    );
}

/// The header and the host must both have each field where it was published.
#[test]
#[cfg(all(unix, target_pointer_width = "64"))]
fn the_table_for_c_has_its_published_layout() {
    use c_types::{CCall, CNetwork, CTable};

    let mut source = "#include <kdensest.h>\n".to_owned();
    macro_rules! pin {
        ($rust:ty, $c:literal, $size:literal, $($field:ident $offset:literal)*) => {
            assert_eq!(size_of::<$rust>(), $size);
            source += &format!("_Static_assert(sizeof({}) == {}, \"\");\n", $c, $size);
            $(
                assert_eq!(std::mem::offset_of!($rust, $field), $offset);
                let field = stringify!($field);
                source += &format!("_Static_assert(offsetof({}, {field}) == {}, \"\");\n", $c, $offset);
            )*
        };
    }
    pin!(CTable, "kdensest_backend", 80, abi 0 size 4 name 8 version 16 description 24
        max_nodes 32 max_arcs 40 max_capacity 48 advice 56 unavailable 64 solve 72);
    pin!(CNetwork, "kdensest_network", 56, node_count 0 arc_count 8
        first 16 head 24 reverse 32 residual 40 excess 48);
    pin!(CCall, "kdensest_call", 40, host 0 cancelled 8 option 16 count 24 explain 32);
    source += "_Static_assert(KDENSEST_C_ABI == 1 && KDENSEST_SOLVED == 0 && KDENSEST_CANCELLED == 1 \
        && KDENSEST_REFUSED == 2 && KDENSEST_FAILED == 3, \"\");\n";
    let directory = tempfile::tempdir().unwrap();
    kdensest_fixtures::plugins::compiled(&directory.path().join("layout.c"), &source);
}
