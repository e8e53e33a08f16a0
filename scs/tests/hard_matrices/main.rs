//! Systems that are badly scaled, nearly singular or full of ties. They take several formats, so only a full run has them.

mod graded;
mod systems;
mod verdicts;
