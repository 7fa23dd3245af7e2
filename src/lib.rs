//! A playground for natural (big-step) semantics.
