//! Invalid definitions are refused with the line, the column and the cause.

use wellfolded::{Curve, ErrorKind};

use crate::support::*;

#[track_caller]
fn assert_fault(definition: &str, line: usize, column: usize, cause: &str) {
    let error = definition.parse::<Curve>().expect_err(definition);
    let message = error.to_string();
    let place = format!("line {line}, column {column}: ");
    assert!(message.starts_with(&place) && message.contains(cause), "{definition}\n{message}");
    assert_eq!(error.kind(), ErrorKind::Definition);
}

#[case]
fn faults_of_geometry_are_named_and_placed() {
    for (definition, line, column, cause) in [
        ("[1,1} 1 [1,2} 2 [1,2} -1 [1,2}", 1, 4, "axis 1 is repeated, so axis 2 is missing"),
        (
            "[1,2} 1\n [1,3} 2 [1,2} -1 [1,2}",
            2,
            5,
            "no axis 3: axes run from 1 to 2, so axis 2 is missing",
        ),
        ("[1,2} 1 [1,2} 3 [1,2} -1 [1,2}", 1, 15, "no axis 3"),
        ("[1,2} 1\r\n\r\n[1,2,3} 2 [1,2} -1 [1,2}", 3, 1, "mixed dimensions"),
        (
            "[1,2} 1 [1,2} 2 [1,2}",
            1,
            1,
            "wrong number of children, 3: in dimension 2 a rule needs 4",
        ),
        ("A = B[1} 1 B[1}\nB = A[1} 1 A[1} 1 A[1}", 2, 1, "wrong number of children, 3"),
        ("[1,2} 1 [1,2} 2 [1,2} -2 [1,2}", 1, 26, "child 4 overlaps child 2"),
        ("[1,2} 1 [1,2} 1 [1,2} 2 [1,2}", 1, 17, "leave a gap"),
        ("[1,2} 1 {-1,2] [-1,2} 2 {-2,-1]", 1, 16, "child 3 overlaps child 2"),
        ("[1,2} 1 {-1,2] [-2,1} 2 {-2,-1]", 1, 16, "child 3 overlaps child 2"),
        (
            "shape (-1/2) (1/2)\n[1}@(-1/4) [1}@(3/4)",
            2,
            12,
            "sticks out of the shape, so it leaves a gap",
        ),
        ("[1}@(-1/8) [1}@(1/8)", 1, 1, "needs a shape line"),
        ("shape (0,0) (1,1) (2,2)\n[1,2} 1 [1,2} 2 [1,2} -1 [1,2}", 1, 1, "flat"),
    ] {
        assert_fault(definition, line, column, cause);
    }
}

#[case]
fn faults_of_syntax_are_named_and_placed() {
    for (definition, line, column, cause) in [
        ("[1} [1}", 1, 5, "is a move such as 1 or -2 missing"),
        ("[1} right [1}", 1, 5, "a move is an axis"),
        ("A = A[1} 1 B[1}", 1, 12, "rule \"B\" is undefined"),
        ("A = A[1} 1 [1}\nB = A[1} 1 A[1}", 1, 12, "must name its rule"),
        ("A = A[1} 1 A[1}\nA = A[1} 1 A[1}", 2, 1, "defined twice"),
        ("[1,2} 1 [1,2 2 [1,2} -1 [1,2}", 1, 9, "unclosed bracket"),
        ("[1} 1 {1", 1, 7, "unclosed bracket"),
        ("[1] 1 [1}", 1, 3, "wrong bracket"),
        ("[1} 1 [1} 1", 1, 11, "leads to no child"),
        ("1 [1} 1 [1}", 1, 1, "before the first child"),
        ("[1} − [1}", 1, 5, "a number is missing"),
        ("[1} 1 [1} <b>", 1, 11, "unexpected \"<\""),
        ("\\fwd[1]\\edg[1]\\fwd[1]", 1, 8, "unknown LaTeX macro"),
        ("  # only a comment", 1, 1, "empty"),
    ] {
        assert_fault(definition, line, column, cause);
    }
}

#[case]
fn faults_in_json_are_named_and_placed() {
    for (definition, line, column, cause) in [
        ("{\"rules\": [{\"children\": [\n {\"permutation\": [2]}]}]}", 2, 19, "no axis 2"),
        ("{\"rules\":\n  [}", 2, 4, "JSON"),
        ("{\"version\": 2}", 1, 13, "version 1"),
        ("{\"rule\": []}", 1, 2, "not one of"),
        ("{\"dim\": 1, \"dim\": 1}", 1, 12, "repeated"),
        ("{\"dim\": 1}", 1, 1, "missing"),
        ("{\"rules\": [{\"children\": [\n{\"permutation\": [1.5]}]}]}", 2, 18, "whole number"),
    ] {
        assert_fault(definition, line, column, cause);
    }
}

#[case]
fn oversized_definitions_are_refused() {
    let too_many_bytes = " ".repeat((32 << 20) + 1);
    let too_many_children = "[1} 1 ".repeat(300_000);
    for definition in [too_many_bytes, too_many_children] {
        assert_eq!(definition.parse::<Curve>().unwrap_err().kind(), ErrorKind::Limit);
    }
}
