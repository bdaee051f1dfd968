//! The macros that declare one table, and the list of all tables.

/// Declares a table's borrowed view, and the owned parts that a builder fills, from one list of fields.
///
/// The kind of a field is a module in `field` and in `encode`. `bytes as Other` is a whole table
/// inside this one.
macro_rules! table {
    ($(#[$doc:meta])* $view:ident from $parts:ident {
        $($(#[$field_doc:meta])* $field:ident: $kind:ident $(as $inner:ident)?,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $view<'a> {
            $($(#[$field_doc])* pub(crate) $field: table!(@view 'a, $kind $($inner)?),)*
        }

        impl<'a> $view<'a> {
            /// Reads what `encode` wrote.
            pub const fn decode(bytes: &'a [u8]) -> Self {
                let mut rest = bytes;
                Self { $($field: $($inner::decode)?(super::field::$kind::read(&mut rest)),)* }
            }
        }

        $(#[$doc])*
        #[cfg(feature = "__build")]
        #[derive(Default)]
        pub struct $parts {
            $($(#[$field_doc])* pub $field: super::encode::$kind::Owned,)*
        }

        #[cfg(feature = "__build")]
        impl $parts {
            /// The table's bytes.
            pub fn encode(&self) -> alloc::vec::Vec<u8> {
                let mut bytes = alloc::vec::Vec::new();
                $(super::encode::$kind::write(&self.$field, &mut bytes);)*
                bytes
            }
        }
    };
    (@view $life:lifetime, $kind:ident) => { super::field::$kind::View<$life> };
    (@view $life:lifetime, bytes $inner:ident) => { $inner<$life> };
}
pub(super) use table;

/// Declares everything that lists the tables: the trait `Tables`, `Forwards`, `EncodedTables` and
/// `DecodedTables`.
///
/// Every grammar has the `required` tables, and some have `optional` tables. The `shortcuts` are
/// optional too, but only make a call faster, so `Recognizer::cyk` hides them.
macro_rules! table_list {
    (
        required { $($(#[$required_doc:meta])* $required:ident: $required_view:ident,)* }
        optional { $($(#[$optional_doc:meta])* $optional:ident: $optional_view:ident,)* }
        shortcuts { $($(#[$shortcut_doc:meta])* $shortcut:ident: $shortcut_view:ident,)* }
    ) => {
        /// A grammar's tables. Each has its own method, so that the linker drops those that no call needs.
        #[doc(hidden)]
        pub trait Tables {
            /// Whether the automaton decides every input with no memory.
            const FINITE: bool = false;
            /// Whether the grammar may have `left_corner`. If not, even a debug build leaves out the lazy DFA.
            const LAZY: bool = false;
            /// Whether the grammar has a `lexer` for sure.
            const MUST_LEX: bool = false;
            /// Whether the grammar may have a `lexer`.
            const MAY_LEX: bool = false;

            $($(#[$required_doc])* fn $required(&self) -> $required_view<'_>;)*
            $($(#[$optional_doc])* #[inline(always)] fn $optional(&self) -> Option<$optional_view<'_>> { None })*
            $($(#[$shortcut_doc])* #[inline(always)] fn $shortcut(&self) -> Option<$shortcut_view<'_>> { None })*
        }

        /// A grammar that has the tables of another value.
        #[doc(hidden)]
        pub trait Forwards {
            /// The type that has the tables.
            type Target: Tables;
            /// Whether the tables that only make a call faster are forwarded too.
            const HAS_SHORTCUTS: bool;
            /// The value that has the tables.
            fn target(&self) -> &Self::Target;
        }

        #[doc(hidden)]
        impl<F: Forwards> Tables for F {
            const FINITE: bool = F::HAS_SHORTCUTS && F::Target::FINITE;
            const LAZY: bool = F::HAS_SHORTCUTS && F::Target::LAZY;
            const MUST_LEX: bool = F::Target::MUST_LEX;
            const MAY_LEX: bool = F::Target::MAY_LEX;

            $(#[inline(always)] fn $required(&self) -> $required_view<'_> { self.target().$required() })*
            $(#[inline(always)] fn $optional(&self) -> Option<$optional_view<'_>> { self.target().$optional() })*
            $(#[inline(always)] fn $shortcut(&self) -> Option<$shortcut_view<'_>> {
                if F::HAS_SHORTCUTS { self.target().$shortcut() } else { None }
            })*
        }

        /// The type of each table, under the name of its method.
        #[allow(non_camel_case_types, missing_docs)]
        pub mod views {
            $(pub type $required<'a> = super::$required_view<'a>;)*
            $(pub type $optional<'a> = super::$optional_view<'a>;)*
            $(pub type $shortcut<'a> = super::$shortcut_view<'a>;)*
        }

        /// Tables that are made at run time.
        #[cfg(feature = "__build")]
        pub(crate) mod owned {
            use super::*;
            use alloc::vec::Vec;

            /// The bytes of a grammar's tables.
            #[derive(Default)]
            pub struct EncodedTables {
                $($(#[$required_doc])* pub $required: Vec<u8>,)*
                $($(#[$optional_doc])* pub $optional: Option<Vec<u8>>,)*
                $($(#[$shortcut_doc])* pub $shortcut: Option<Vec<u8>>,)*
            }

            /// One of the [`EncodedTables`], with what generated code needs to know of it.
            pub struct EncodedTable<'t> {
                /// The name of the table's method in `Tables`, and of its type in `views`.
                pub method: &'static str,
                /// Whether the table's method returns an `Option`.
                pub is_optional: bool,
                /// The table.
                pub bytes: &'t [u8],
            }

            impl EncodedTables {
                /// The tables that the grammar has.
                pub fn list(&self) -> Vec<EncodedTable<'_>> {
                    let mut list = Vec::from([$(EncodedTable {
                        method: stringify!($required),
                        is_optional: false,
                        bytes: &self.$required,
                    },)*]);
                    for (method, bytes) in [
                        $((stringify!($optional), &self.$optional),)*
                        $((stringify!($shortcut), &self.$shortcut),)*
                    ] {
                        if let Some(bytes) = bytes {
                            list.push(EncodedTable { method, is_optional: true, bytes });
                        }
                    }
                    list
                }

                /// The tables as the engines read them.
                pub fn decode(&self) -> DecodedTables<'_> {
                    DecodedTables {
                        $($required: $required_view::decode(&self.$required),)*
                        $($optional: self.$optional.as_deref().map($optional_view::decode),)*
                        $($shortcut: self.$shortcut.as_deref().map($shortcut_view::decode),)*
                    }
                }
            }

            /// Views of some [`EncodedTables`].
            pub struct DecodedTables<'t> {
                $($required: $required_view<'t>,)*
                $($optional: Option<$optional_view<'t>>,)*
                $($shortcut: Option<$shortcut_view<'t>>,)*
            }

            impl Tables for DecodedTables<'_> {
                const LAZY: bool = true;
                const MAY_LEX: bool = true;

                $(fn $required(&self) -> $required_view<'_> { self.$required })*
                $(fn $optional(&self) -> Option<$optional_view<'_>> { self.$optional })*
                $(fn $shortcut(&self) -> Option<$shortcut_view<'_>> { self.$shortcut })*
            }
        }
    };
}
pub(super) use table_list;
