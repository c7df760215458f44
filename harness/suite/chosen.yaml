# Written by `python -m tests.suite.choosing`.
index:
  format: 2
  tests:
  - name: async_future_1
    file: tests/async_future_1.rs
    edition: 2021
    rules: [async.future, drop.with-closure, move.by-value, use.borrow]
    references: [type.closure.async.traits.fn-family]
    observes: drops of a future
    expected: {result: runs, exit_code: 0, stdout: '+2.'}
  - name: async_future_2
    file: tests/async_future_2.rs
    edition: 2021
    rules: [async.future, kind.fn-once, use.borrow]
    references: [type.closure.async.traits.fn-family]
    observes: AsyncFn
    expected: {result: runs, exit_code: 26}
  - name: async_input_1
    file: tests/async_input_1.rs
    edition: 2021
    rules: [async.input]
    references: [type.closure.async.input]
    observes: drops of a future
    expected: {result: runs, exit_code: 0, stdout: '+1.'}
  - name: borrowck_behind_shared_1
    file: tests/borrowck_behind_shared_1.rs
    edition: 2021
    rules: [borrowck.behind-shared]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 50}
  - name: borrowck_copy_1
    file: tests/borrowck_copy_1.rs
    edition: 2021
    rules: [borrowck.copy, borrowck.readers]
    references: [expr.move.copy]
    observes: use before
    expected: {result: runs, exit_code: 74}
  - name: borrowck_disjoint_1
    file: tests/borrowck_disjoint_1.rs
    edition: 2021
    rules: [borrowck.disjoint, use.field]
    references: [type.closure.capture.precision.intro, type.closure.capture.precision.capture-path, type.closure.capture.precision.place-projection]
    observes: use beside
    expected: {result: runs, exit_code: 27}
  - name: borrowck_disjoint_2
    file: tests/borrowck_disjoint_2.rs
    edition: 2021
    rules: [borrowck.disjoint, use.assign]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: borrowck_loan_ends_1
  - name: borrowck_earlier_loan_1
    file: tests/borrowck_earlier_loan_1.rs
    edition: 2021
    rules: [borrowck.earlier-loan, borrowck.disjoint, use.assign]
    references: [type.closure.capture.precedence]
    observes: use before
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: borrowck_loan_ends_1
  - name: borrowck_earlier_loan_2
    file: tests/borrowck_earlier_loan_2.rs
    edition: 2021
    rules: [borrowck.earlier-loan]
    references: [type.closure.intro]
    observes: use before
    expected: {result: runs, exit_code: 27}
  - name: borrowck_earlier_loan_3
    file: tests/borrowck_earlier_loan_3.rs
    edition: 2021
    rules: [borrowck.earlier-loan]
    references: [type.closure.intro]
    observes: use before
    expected: {result: runs, exit_code: 8}
  - name: borrowck_earlier_move_1
    file: tests/borrowck_earlier_move_1.rs
    edition: 2021
    rules: [borrowck.earlier-move, borrowck.disjoint, borrowck.moved, use.borrow]
    references: [type.closure.capture.intro]
    observes: use before
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: borrowck_earlier_move_1_twin
  - name: borrowck_earlier_move_1_twin
    file: tests/borrowck_earlier_move_1_twin.rs
    edition: 2021
    rules: [borrowck.earlier-move, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 15}
  - name: borrowck_loan_ends_1
    file: tests/borrowck_loan_ends_1.rs
    edition: 2021
    rules: [borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 27}
  - name: borrowck_moved_1
    file: tests/borrowck_moved_1.rs
    edition: 2021
    rules: [borrowck.moved, borrowck.disjoint, use.copy-or-move, use.move]
    references: [expr.move.deinitialization]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: borrowck_moved_1_twin
  - name: borrowck_moved_1_twin
    file: tests/borrowck_moved_1_twin.rs
    edition: 2021
    rules: [borrowck.moved, borrowck.disjoint, use.field]
    references: [expr.move.deinitialization]
    observes: use beside
    expected: {result: runs, exit_code: 19}
  - name: borrowck_moved_2
    file: tests/borrowck_moved_2.rs
    edition: 2021
    rules: [borrowck.moved]
    references: [expr.move.deinitialization]
    observes: use beside
    expected: {result: runs, exit_code: 74}
  - name: borrowck_overwrite_1
    file: tests/borrowck_overwrite_1.rs
    edition: 2021
    rules: [borrowck.overwrite]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 57}
  - name: borrowck_overwrite_2
    file: tests/borrowck_overwrite_2.rs
    edition: 2021
    rules: [borrowck.overwrite]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: borrowck_overwrite_2_twin
  - name: borrowck_overwrite_2_twin
    file: tests/borrowck_overwrite_2_twin.rs
    edition: 2021
    rules: [borrowck.overwrite, borrowck.loan-ends, use.copy-or-move]
    references: [type.closure.capture.copy]
    observes: use after
    expected: {result: runs, exit_code: 58}
  - name: borrowck_readers_1
    file: tests/borrowck_readers_1.rs
    edition: 2021
    rules: [borrowck.readers, use.copy]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: runs, exit_code: 54}
  - name: borrowck_readers_2
    file: tests/borrowck_readers_2.rs
    edition: 2021
    rules: [borrowck.readers, merge.mode, use.assign]
    references: [type.closure.capture.precision.shared-prefix]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: borrowck_readers_2_twin
  - name: borrowck_readers_2_twin
    file: tests/borrowck_readers_2_twin.rs
    edition: 2021
    rules: [borrowck.readers, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 17}
  - name: borrowck_reinitialise_1
    file: tests/borrowck_reinitialise_1.rs
    edition: 2021
    rules: [borrowck.reinitialise, use.copy-or-move, use.field, use.move]
    references: [expr.move.deinitialization]
    observes: use beside
    expected: {result: runs, exit_code: 19}
  - name: drop_contents_1
    file: tests/drop_contents_1.rs
    edition: 2021
    rules: [drop.contents, drop.with-closure, use.copy-or-move, use.field, use.move]
    references: [destructors.manually-suppressing]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '1.2'}
  - name: drop_contents_2
    file: tests/drop_contents_2.rs
    edition: 2021
    rules: [drop.contents, use.field]
    references: [destructors.manually-suppressing]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '.2'}
  - name: drop_fields_1
    file: tests/drop_fields_1.rs
    edition: 2021
    rules: [drop.fields, drop.with-closure, use.copy-or-move, use.move]
    references: [destructors.operation]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '12.'}
  - name: drop_fields_2
    file: tests/drop_fields_2.rs
    edition: 2021
    rules: [drop.fields, drop.with-closure, use.copy-or-move, use.move]
    references: [destructors.operation]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: G2.}
  - name: drop_variables_1
    file: tests/drop_variables_1.rs
    edition: 2021
    rules: [drop.variables]
    references: [destructors.scope.intro]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '.21'}
  - name: drop_with_closure_1
    file: tests/drop_with_closure_1.rs
    edition: 2021
    rules: [drop.with-closure, use.copy-or-move, use.field, use.move]
    references: [type.closure.drop-order]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
  - name: drop_with_closure_2
    file: tests/drop_with_closure_2.rs
    edition: 2021
    rules: [drop.with-closure, drop.fields, order.variables, use.copy-or-move, use.move]
    references: [type.closure.drop-order]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '21.'}
    unspecified: order of captures
  - name: edition2018_mention_1
    file: tests/edition2018_mention_1.rs
    edition: 2018
    rules: [edition2018.mention, borrowck.overwrite]
    references: [type.closure.capture.precision.edition2018.wildcard]
    observes: use beside
    expected: {result: rejected, line: 12, first_line: 12, last_line: 12}
    twin: edition2018_mention_1_twin
  - name: edition2018_mention_1_twin
    file: tests/edition2018_mention_1_twin.rs
    edition: 2018
    rules: [edition2018.mention, borrowck.loan-ends]
    references: [type.closure.capture.precision.edition2018.wildcard]
    observes: use after
    expected: {result: runs, exit_code: 10}
  - name: edition2018_mention_2
    file: tests/edition2018_mention_2.rs
    edition: 2018
    rules: [edition2018.mention, borrowck.readers]
    references: [type.closure.capture.precision.edition2018.wildcard]
    observes: use beside
    expected: {result: runs, exit_code: 16}
  - name: edition2018_move_1
    file: tests/edition2018_move_1.rs
    edition: 2018
    rules: [edition2018.move, borrowck.moved]
    references: [type.closure.capture.precision.edition2018.move]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: edition2018_move_1_twin
  - name: edition2018_move_1_twin
    file: tests/edition2018_move_1_twin.rs
    edition: 2018
    rules: [edition2018.move, borrowck.earlier-loan]
    references: [type.closure.capture.precision.edition2018.move]
    observes: use before
    expected: {result: runs, exit_code: 6}
  - name: edition2018_move_2
    file: tests/edition2018_move_2.rs
    edition: 2018
    rules: [edition2018.move, drop.with-closure]
    references: [type.closure.capture.precision.edition2018.move]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '1.'}
  - name: edition2018_move_3
    file: tests/edition2018_move_3.rs
    edition: 2018
    rules: [edition2018.move, escape.borrow]
    references: [type.closure.capture.precision.edition2018.move]
    observes: static
    expected: {result: runs, exit_code: 6}
  - name: edition2018_whole_1
    file: tests/edition2018_whole_1.rs
    edition: 2018
    rules: [edition2018.whole, borrowck.disjoint, use.assign]
    references: [type.closure.capture.precision.edition2018.entirety, type.closure.capture.precision.edition2018.composite, type.closure.capture.precision.edition2018.drop-order]
    observes: use beside
    expected: {result: rejected, line: 12, first_line: 12, last_line: 12}
    twin: edition2018_whole_1_twin
  - name: edition2018_whole_1_twin
    file: tests/edition2018_whole_1_twin.rs
    edition: 2018
    rules: [edition2018.whole, borrowck.loan-ends]
    references: [type.closure.capture.precision.edition2018.entirety, type.closure.capture.precision.edition2018.composite, type.closure.capture.precision.edition2018.drop-order]
    observes: use after
    expected: {result: runs, exit_code: 27}
  - name: edition2018_whole_2
    file: tests/edition2018_whole_2.rs
    edition: 2018
    rules: [edition2018.whole, drop.fields, drop.with-closure, use.copy-or-move, use.move]
    references: [type.closure.capture.precision.edition2018.entirety, type.closure.capture.precision.edition2018.composite, type.closure.capture.precision.edition2018.drop-order]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '12.'}
  - name: escape_behind_mutable_1
    file: tests/escape_behind_mutable_1.rs
    edition: 2021
    rules: [escape.behind-mutable]
    references: [type.closure.intro]
    observes: static
    expected: {result: runs, exit_code: 18}
  - name: escape_behind_mutable_2
    file: tests/escape_behind_mutable_2.rs
    edition: 2021
    rules: [escape.behind-mutable, escape.borrow, use.assign]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: rejected, line: 12, first_line: 12, last_line: 13}
    twin: escape_behind_mutable_2_twin
  - name: escape_behind_mutable_2_twin
    file: tests/escape_behind_mutable_2_twin.rs
    edition: 2021
    rules: [escape.behind-mutable]
    references: [type.closure.intro]
    observes: static
    expected: {result: runs, exit_code: 12}
  - name: escape_behind_shared_1
    file: tests/escape_behind_shared_1.rs
    edition: 2021
    rules: [escape.behind-shared]
    references: [type.closure.capture.precision.dereference-shared]
    observes: static
    expected: {result: runs, exit_code: 23}
  - name: escape_borrow_1
    file: tests/escape_borrow_1.rs
    edition: 2021
    rules: [escape.borrow, use.copy, use.copy-or-move]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: rejected, line: 12, first_line: 12, last_line: 13}
    twin: escape_borrow_1_twin
  - name: escape_borrow_1_twin
    file: tests/escape_borrow_1_twin.rs
    edition: 2021
    rules: [escape.borrow]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: runs, exit_code: 54}
  - name: escape_borrow_2
    file: tests/escape_borrow_2.rs
    edition: 2021
    rules: [escape.borrow, use.copy-or-move, use.move]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: runs, exit_code: 19}
  - name: escape_borrow_3
    file: tests/escape_borrow_3.rs
    edition: 2021
    rules: [escape.borrow, use.assign]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: rejected, line: 12, first_line: 12, last_line: 13}
    twin: escape_borrow_3_twin
  - name: escape_borrow_3_twin
    file: tests/escape_borrow_3_twin.rs
    edition: 2021
    rules: [escape.borrow]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: runs, exit_code: 27}
  - name: escape_bound_1
    file: tests/escape_bound_1.rs
    edition: 2021
    rules: [escape.bound]
    references: [type.closure.traits.behavior]
    observes: scoped thread
    expected: {result: runs, exit_code: 7}
  - name: escape_bound_2
    file: tests/escape_bound_2.rs
    edition: 2021
    rules: [escape.bound, traits.pointer, traits.stored, use.assign]
    references: [type.closure.traits.behavior]
    observes: Clone
    expected: {result: rejected, line: 13, first_line: 12, last_line: 13}
    twin: escape_bound_2_twin
  - name: escape_bound_2_twin
    file: tests/escape_bound_2_twin.rs
    edition: 2021
    rules: [escape.bound]
    references: [type.closure.traits.behavior]
    observes: Clone
    expected: {result: runs, exit_code: 7}
  - name: escape_captured_closure_1
    file: tests/escape_captured_closure_1.rs
    edition: 2021
    rules: [escape.captured-closure, escape.borrow, use.call, use.copy, use.copy-or-move]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: rejected, line: 12, first_line: 12, last_line: 14}
    twin: escape_captured_closure_1_twin
  - name: escape_captured_closure_1_twin
    file: tests/escape_captured_closure_1_twin.rs
    edition: 2021
    rules: [escape.captured-closure]
    references: [type.closure.intro]
    observes: static
    expected: {result: runs, exit_code: 10}
  - name: escape_destructor_1
    file: tests/escape_destructor_1.rs
    edition: 2021
    rules: [escape.destructor, escape.borrow, use.copy-or-move, use.field]
    references: [type.closure.capture.intro]
    observes: static
    expected: {result: rejected, line: 17, first_line: 17, last_line: 21}
    twin: escape_destructor_1_twin
  - name: escape_destructor_1_twin
    file: tests/escape_destructor_1_twin.rs
    edition: 2021
    rules: [escape.destructor]
    references: [type.closure.intro]
    observes: static
    expected: {result: runs, exit_code: 12}
  - name: kind_called_1
    file: tests/kind_called_1.rs
    edition: 2021
    rules: [kind.called, borrowck.readers, use.call]
    references: [expr.call.trait]
    observes: use beside
    expected: {result: runs, exit_code: 10}
  - name: kind_called_2
    file: tests/kind_called_2.rs
    edition: 2021
    rules: [kind.called, borrowck.loan-ends]
    references: [expr.call.trait]
    observes: use after
    expected: {result: runs, exit_code: 14}
  - name: kind_expected_1
    file: tests/kind_expected_1.rs
    edition: 2021
    rules: [kind.expected, kind.called, use.call-mut]
    references: [expr.call.trait]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: kind_expected_1_twin
  - name: kind_expected_1_twin
    file: tests/kind_expected_1_twin.rs
    edition: 2021
    rules: [kind.expected, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 29}
  - name: kind_fn_mut_1
    file: tests/kind_fn_mut_1.rs
    edition: 2021
    rules: [kind.fn-mut, use.assign]
    references: [type.closure.call.fn]
    observes: Fn
    expected: {result: rejected, line: 12, first_line: 12, last_line: 13}
    twin: kind_fn_mut_1_twin
  - name: kind_fn_mut_1_twin
    file: tests/kind_fn_mut_1_twin.rs
    edition: 2021
    rules: [kind.fn-mut, kind.fn-once]
    references: [type.closure.call.fn]
    observes: Fn
    expected: {result: runs, exit_code: 27}
  - name: kind_fn_mut_2
    file: tests/kind_fn_mut_2.rs
    edition: 2021
    rules: [kind.fn-mut, merge.mode, use.assign, use.nested]
    references: [type.closure.call.fn]
    observes: Fn
    expected: {result: rejected, line: 14, first_line: 14, last_line: 20}
    twin: kind_fn_mut_2_twin
  - name: kind_fn_mut_2_twin
    file: tests/kind_fn_mut_2_twin.rs
    edition: 2021
    rules: [kind.fn-mut, kind.fn-once]
    references: [type.closure.call.fn]
    observes: Fn
    expected: {result: runs, exit_code: 17}
  - name: kind_fn_once_1
    file: tests/kind_fn_once_1.rs
    edition: 2021
    rules: [kind.fn-once, use.copy-or-move, use.move]
    references: [type.closure.call.fn-mut]
    observes: Fn
    expected: {result: rejected, line: 13, first_line: 13, last_line: 14}
    twin: kind_fn_once_1_twin
  - name: kind_fn_once_1_twin
    file: tests/kind_fn_once_1_twin.rs
    edition: 2021
    rules: [kind.fn-once]
    references: [type.closure.call.fn-mut]
    observes: Fn
    expected: {result: runs, exit_code: 19}
  - name: kind_fn_once_2
    file: tests/kind_fn_once_2.rs
    edition: 2021
    rules: [kind.fn-once, use.borrow]
    references: [type.closure.call.fn-mut]
    observes: Fn
    expected: {result: runs, exit_code: 10}
  - name: layout_align_1
    file: tests/layout_align_1.rs
    edition: 2021
    rules: [layout.align, use.move]
    references: [layout.repr.alignment.align]
    observes: size in bytes
    expected: {result: runs, exit_code: 4}
    unspecified: size
  - name: layout_array_1
    file: tests/layout_array_1.rs
    edition: 2021
    rules: [layout.array, layout.primitive, move.by-value, use.copy]
    references: [layout.array]
    observes: size in bytes
    expected: {result: runs, exit_code: 3}
    unspecified: size
  - name: layout_pointer_1
    file: tests/layout_pointer_1.rs
    edition: 2021
    rules: [layout.pointer, move.by-value, use.copy]
    references: [layout.pointer.thin, layout.pointer.unsized]
    observes: size in words
    expected: {result: runs, exit_code: 2}
    unspecified: size
  - name: layout_primitive_1
    file: tests/layout_primitive_1.rs
    edition: 2021
    rules: [layout.primitive, move.by-value, use.copy]
    references: [layout.primitive.size]
    observes: size in bytes
    expected: {result: runs, exit_code: 2}
    unspecified: size
  - name: lifetimes_own_copy_1
    file: tests/lifetimes_own_copy_1.rs
    edition: 2021
    rules: [lifetimes.own-copy, move.by-value, use.assign]
    references: [type.closure.capture.intro]
    observes: lifetimes
    expected: {result: runs, exit_code: 48}
  - name: lifetimes_unused_annotation_1
    file: tests/lifetimes_unused_annotation_1.rs
    edition: 2021
    rules: [lifetimes.unused-annotation]
    references: [type.closure.intro]
    observes: lifetimes
    expected: {result: runs, exit_code: 2}
  - name: merge_mode_1
    file: tests/merge_mode_1.rs
    edition: 2021
    rules: [merge.mode, use.assign]
    references: [type.closure.capture.precision.shared-prefix]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: merge_mode_1_twin
  - name: merge_mode_1_twin
    file: tests/merge_mode_1_twin.rs
    edition: 2021
    rules: [merge.mode, borrowck.loan-ends]
    references: [type.closure.capture.precision.shared-prefix]
    observes: use after
    expected: {result: runs, exit_code: 44}
  - name: merge_mode_2
    file: tests/merge_mode_2.rs
    edition: 2021
    rules: [merge.mode, drop.fields, drop.with-closure, merge.prefix, use.borrow, use.copy-or-move, use.move]
    references: [type.closure.capture.precision.shared-prefix]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '12.'}
  - name: merge_prefix_1
    file: tests/merge_prefix_1.rs
    edition: 2021
    rules: [merge.prefix, borrowck.disjoint, merge.mode, use.assign, use.borrow]
    references: [type.closure.capture.precision.shared-prefix]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: merge_prefix_1_twin
  - name: merge_prefix_1_twin
    file: tests/merge_prefix_1_twin.rs
    edition: 2021
    rules: [merge.prefix, borrowck.loan-ends]
    references: [type.closure.capture.precision.shared-prefix]
    observes: use after
    expected: {result: runs, exit_code: 44}
  - name: mode_raw_pointer_1
    file: tests/mode_raw_pointer_1.rs
    edition: 2021
    rules: [mode.raw-pointer, borrowck.readers]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 9}
  - name: mode_raw_pointer_2
    file: tests/mode_raw_pointer_2.rs
    edition: 2021
    rules: [mode.raw-pointer, borrowck.readers]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 26}
    known:
    - cause: packed-raw-pointer-write
      title: A write through a raw pointer in a packed struct borrows the struct mutably
      instead: {result: rejected, line: 12, first_line: 12, last_line: 12}
      began_in: '1.96'
  - name: mode_unique_1
    file: tests/mode_unique_1.rs
    edition: 2021
    rules: [mode.unique, use.borrow]
    references: [type.closure.unique-immutable]
    observes: mutability
    expected: {result: runs, exit_code: 17}
  - name: mode_unique_2
    file: tests/mode_unique_2.rs
    edition: 2021
    rules: [mode.unique, merge.mode, use.assign]
    references: [type.closure.unique-immutable]
    observes: mutability
    expected: {result: rejected, line: 11, first_line: 11, last_line: 14}
    twin: mode_unique_2_twin
  - name: mode_unique_2_twin
    file: tests/mode_unique_2_twin.rs
    edition: 2021
    rules: [mode.unique]
    references: [type.closure.unique-immutable]
    observes: mutability
    expected: {result: runs, exit_code: 19}
  - name: move_box_1
    file: tests/move_box_1.rs
    edition: 2021
    rules: [move.box, borrowck.moved, use.copy]
    references: [type.closure.capture.precision.box-move.read]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: move_box_1_twin
  - name: move_box_1_twin
    file: tests/move_box_1_twin.rs
    edition: 2021
    rules: [move.box, borrowck.earlier-loan]
    references: [type.closure.capture.precision.box-move.read]
    observes: use before
    expected: {result: runs, exit_code: 10}
  - name: move_box_2
    file: tests/move_box_2.rs
    edition: 2021
    rules: [move.box, drop.contents, drop.with-closure, use.copy]
    references: [type.closure.capture.precision.box-move.read]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.'}
  - name: move_by_value_1
    file: tests/move_by_value_1.rs
    edition: 2021
    rules: [move.by-value, borrowck.moved]
    references: [type.closure.capture.intro]
    observes: use beside
    expected: {result: runs, exit_code: 74}
  - name: move_by_value_2
    file: tests/move_by_value_2.rs
    edition: 2021
    rules: [move.by-value, borrowck.disjoint, borrowck.moved, use.borrow]
    references: [type.closure.capture.intro]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: move_by_value_2_twin
  - name: move_by_value_2_twin
    file: tests/move_by_value_2_twin.rs
    edition: 2021
    rules: [move.by-value, borrowck.disjoint, use.field]
    references: [type.closure.capture.intro]
    observes: use beside
    expected: {result: runs, exit_code: 16}
  - name: move_by_value_3
    file: tests/move_by_value_3.rs
    edition: 2021
    rules: [move.by-value, drop.with-closure, use.borrow, use.field]
    references: [type.closure.capture.intro]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
  - name: move_reference_1
    file: tests/move_reference_1.rs
    edition: 2021
    rules: [move.reference, borrowck.moved]
    references: [type.closure.capture.precision.move-dereference]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: move_reference_1_twin
  - name: move_reference_1_twin
    file: tests/move_reference_1_twin.rs
    edition: 2021
    rules: [move.reference, borrowck.earlier-loan]
    references: [type.closure.capture.precision.move-dereference]
    observes: use before
    expected: {result: runs, exit_code: 10}
  - name: order_assignment_1
    file: tests/order_assignment_1.rs
    edition: 2018
    rules: [order.assignment, drop.fields, drop.with-closure, edition2018.whole, move.by-value, use.assign, use.field]
    references: [type.closure.drop-order]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '24.'}
    unspecified: order of captures
  - name: order_assignment_2
    file: tests/order_assignment_2.rs
    edition: 2018
    rules: [order.assignment, drop.fields, drop.with-closure, edition2018.move, order.variables, pattern.wildcard]
    references: [type.closure.drop-order]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '21.'}
    unspecified: order of captures
  - name: order_fields_1
    file: tests/order_fields_1.rs
    edition: 2021
    rules: [order.fields, drop.fields, drop.with-closure, use.copy-or-move, use.move]
    references: [type.closure.drop-order]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '12.'}
    unspecified: order of captures
  - name: pattern_alternatives_1
    file: tests/pattern_alternatives_1.rs
    edition: 2021
    rules: [pattern.alternatives, borrowck.overwrite, use.copy, use.copy-or-move]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_alternatives_1_twin
  - name: pattern_alternatives_1_twin
    file: tests/pattern_alternatives_1_twin.rs
    edition: 2021
    rules: [pattern.alternatives, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 39}
  - name: pattern_array_length_1
    file: tests/pattern_array_length_1.rs
    edition: 2021
    rules: [pattern.array-length, pattern.length-test, pattern.wildcard]
    references: [type.closure.capture.precision.slice-patterns.arrays]
    observes: use beside
    expected: {result: runs, exit_code: 6}
  - name: pattern_array_length_2
    file: tests/pattern_array_length_2.rs
    edition: 2021
    rules: [pattern.array-length, pattern.length-test, pattern.scrutinee, pattern.wildcard]
    references: [type.closure.capture.precision.slice-patterns.arrays]
    observes: use beside
    expected: {result: runs, exit_code: 16}
    known:
    - cause: whole-scrutinee
      title: A `match` of an array behind a reference or in a field reads its length, and captures it
      instead: {result: rejected, line: 12, first_line: 12, last_line: 12}
      ended_in: '1.72'
      began_in: '1.71'
  - name: pattern_binding_at_1
    file: tests/pattern_binding_at_1.rs
    edition: 2021
    rules: [pattern.binding-at, merge.mode, pattern.binding-marker, use.borrow-mut, use.copy-or-move]
    references: [patterns.ident.scrutinized]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_binding_at_1_twin
  - name: pattern_binding_at_1_twin
    file: tests/pattern_binding_at_1_twin.rs
    edition: 2021
    rules: [pattern.binding-at, borrowck.loan-ends]
    references: [patterns.ident.scrutinized]
    observes: use after
    expected: {result: runs, exit_code: 63}
  - name: pattern_binding_marker_1
    file: tests/pattern_binding_marker_1.rs
    edition: 2021
    rules: [pattern.binding-marker, borrowck.readers, use.borrow]
    references: [patterns.ident.binding.default-mode]
    observes: use beside
    expected: {result: runs, exit_code: 84}
  - name: pattern_binding_marker_2
    file: tests/pattern_binding_marker_2.rs
    edition: 2021
    rules: [pattern.binding-marker, borrowck.disjoint, use.borrow-mut]
    references: [patterns.ident.binding.default-mode]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_binding_marker_2_twin
  - name: pattern_binding_marker_2_twin
    file: tests/pattern_binding_marker_2_twin.rs
    edition: 2021
    rules: [pattern.binding-marker, borrowck.loan-ends]
    references: [patterns.ident.binding.default-mode]
    observes: use after
    expected: {result: runs, exit_code: 54}
  - name: pattern_binding_mode_1
    file: tests/pattern_binding_mode_1.rs
    edition: 2021
    rules: [pattern.binding-mode, borrowck.disjoint, pattern.default-ref-mut]
    references: [patterns.ident.binding.ref-mut]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_binding_mode_1_twin
  - name: pattern_binding_mode_1_twin
    file: tests/pattern_binding_mode_1_twin.rs
    edition: 2021
    rules: [pattern.binding-mode, borrowck.loan-ends]
    references: [patterns.ident.binding.ref-mut]
    observes: use after
    expected: {result: runs, exit_code: 12}
  - name: pattern_binding_mode_2
    file: tests/pattern_binding_mode_2.rs
    edition: 2021
    rules: [pattern.binding-mode, borrowck.readers, pattern.default-ref]
    references: [patterns.ident.binding.ref-mut]
    observes: use before
    expected: {result: runs, exit_code: 19}
  - name: pattern_binding_mode_3
    file: tests/pattern_binding_mode_3.rs
    edition: 2021
    rules: [pattern.binding-mode, borrowck.readers, pattern.default-ref]
    references: [patterns.ident.binding.ref-mut]
    observes: use before
    expected: {result: runs, exit_code: 73}
  - name: pattern_constant_1
    file: tests/pattern_constant_1.rs
    edition: 2021
    rules: [pattern.constant, borrowck.disjoint]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: pattern_constant_1_twin
    known:
    - cause: test-not-captured
      title: What the pattern of a `let` tests is not captured
      instead: {result: runs, exit_code: 46}
      ended_in: '1.94'
  - name: pattern_constant_1_twin
    file: tests/pattern_constant_1_twin.rs
    edition: 2021
    rules: [pattern.constant, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 46}
  - name: pattern_constant_2
    file: tests/pattern_constant_2.rs
    edition: 2021
    rules: [pattern.constant, borrowck.readers]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 46}
  - name: pattern_default_ref_1
    file: tests/pattern_default_ref_1.rs
    edition: 2021
    rules: [pattern.default-ref, borrowck.disjoint, borrowck.earlier-loan]
    references: [patterns.ident.binding.ref]
    observes: use before
    expected: {result: rejected, line: 12, first_line: 12, last_line: 15}
    twin: pattern_default_ref_1_twin
  - name: pattern_default_ref_1_twin
    file: tests/pattern_default_ref_1_twin.rs
    edition: 2021
    rules: [pattern.default-ref, borrowck.behind-shared]
    references: [patterns.ident.binding.ref]
    observes: use beside
    expected: {result: runs, exit_code: 19}
  - name: pattern_default_ref_2
    file: tests/pattern_default_ref_2.rs
    edition: 2021
    rules: [pattern.default-ref, kind.fn-once, pattern.binding-mode]
    references: [patterns.ident.binding.ref]
    observes: Fn
    expected: {result: runs, exit_code: 19}
  - name: pattern_default_ref_mut_1
    file: tests/pattern_default_ref_mut_1.rs
    edition: 2021
    rules: [pattern.default-ref-mut, borrowck.disjoint]
    references: [patterns.ident.binding.ref-mut]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_default_ref_mut_1_twin
  - name: pattern_default_ref_mut_1_twin
    file: tests/pattern_default_ref_mut_1_twin.rs
    edition: 2021
    rules: [pattern.default-ref-mut, borrowck.loan-ends]
    references: [patterns.ident.binding.ref-mut]
    observes: use after
    expected: {result: runs, exit_code: 12}
  - name: pattern_default_ref_mut_2
    file: tests/pattern_default_ref_mut_2.rs
    edition: 2021
    rules: [pattern.default-ref-mut, borrowck.disjoint, pattern.binding-mode]
    references: [patterns.ident.binding.ref-mut]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_default_ref_mut_2_twin
  - name: pattern_default_ref_mut_2_twin
    file: tests/pattern_default_ref_mut_2_twin.rs
    edition: 2021
    rules: [pattern.default-ref-mut, borrowck.loan-ends]
    references: [patterns.ident.binding.ref-mut]
    observes: use after
    expected: {result: runs, exit_code: 12}
  - name: pattern_destructure_1
    file: tests/pattern_destructure_1.rs
    edition: 2021
    rules: [pattern.destructure, pattern.wildcard]
    references: [type.closure.capture.precision.wildcard.destructuring]
    observes: use beside
    expected: {result: runs, exit_code: 38}
  - name: pattern_destructure_2
    file: tests/pattern_destructure_2.rs
    edition: 2021
    rules: [pattern.destructure, drop.with-closure, pattern.wildcard, use.move]
    references: [type.closure.capture.precision.wildcard.destructuring]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
  - name: pattern_discriminant_1
    file: tests/pattern_discriminant_1.rs
    edition: 2021
    rules: [pattern.discriminant, borrowck.disjoint]
    references: [type.closure.capture.precision.discriminants.multiple-variant, type.closure.capture.precision.discriminants.reads]
    observes: use beside
    expected: {result: rejected, line: 18, first_line: 18, last_line: 18}
    twin: pattern_discriminant_1_twin
    known:
    - cause: test-not-captured
      title: What the pattern of a `let` tests is not captured
      instead: {result: runs, exit_code: 34}
      ended_in: '1.94'
  - name: pattern_discriminant_1_twin
    file: tests/pattern_discriminant_1_twin.rs
    edition: 2021
    rules: [pattern.discriminant, borrowck.loan-ends]
    references: [type.closure.capture.precision.discriminants.multiple-variant, type.closure.capture.precision.discriminants.reads]
    observes: use after
    expected: {result: runs, exit_code: 34}
  - name: pattern_discriminant_2
    file: tests/pattern_discriminant_2.rs
    edition: 2021
    rules: [pattern.discriminant, drop.with-closure, move.by-value]
    references: [type.closure.capture.precision.discriminants.multiple-variant, type.closure.capture.precision.discriminants.reads]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '1.'}
    known:
    - cause: test-not-captured
      title: What the pattern of a `let` tests is not captured
      instead: {result: runs, exit_code: 0, stdout: '.1'}
      ended_in: '1.94'
  - name: pattern_discriminant_3
    file: tests/pattern_discriminant_3.rs
    edition: 2021
    rules: [pattern.discriminant, borrowck.readers]
    references: [type.closure.capture.precision.discriminants.multiple-variant, type.closure.capture.precision.discriminants.reads]
    observes: use beside
    expected: {result: runs, exit_code: 34}
  - name: pattern_guard_1
    file: tests/pattern_guard_1.rs
    edition: 2021
    rules: [pattern.guard, borrowck.disjoint, borrowck.moved, truncate.packed]
    references: [expr.match.guard.shared-ref]
    observes: use beside
    expected: {result: rejected, line: 16, first_line: 16, last_line: 16}
    twin: pattern_guard_1_twin
    known:
    - cause: aligned-packed-field
      title: A one-byte field of a packed struct is captured by itself
      instead: {result: runs, exit_code: 28}
      ended_in: '1.74'
  - name: pattern_guard_1_twin
    file: tests/pattern_guard_1_twin.rs
    edition: 2021
    rules: [pattern.guard]
    references: [expr.match.guard.shared-ref]
    observes: nothing
    expected: {result: runs, exit_code: 28}
  - name: pattern_guard_2
    file: tests/pattern_guard_2.rs
    edition: 2021
    rules: [pattern.guard, borrowck.readers, use.copy]
    references: [expr.match.guard.shared-ref]
    observes: use beside
    expected: {result: runs, exit_code: 21}
  - name: pattern_if_let_1
    file: tests/pattern_if_let_1.rs
    edition: 2021
    rules: [pattern.if-let, borrowck.readers, pattern.literal]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 72}
  - name: pattern_initialized_1
    file: tests/pattern_initialized_1.rs
    edition: 2021
    rules: [pattern.initialized, borrowck.disjoint, borrowck.earlier-loan, borrowck.moved]
    references: [type.closure.capture.precision.wildcard.initialized]
    observes: use before
    expected: {result: rejected, line: 12, first_line: 12, last_line: 14}
    twin: pattern_initialized_1_twin
  - name: pattern_initialized_1_twin
    file: tests/pattern_initialized_1_twin.rs
    edition: 2021
    rules: [pattern.initialized, pattern.scrutinee, pattern.wildcard]
    references: [type.closure.capture.precision.wildcard.initialized]
    observes: use beside
    expected: {result: runs, exit_code: 18}
  - name: pattern_initialized_2
    file: tests/pattern_initialized_2.rs
    edition: 2021
    rules: [pattern.initialized, borrowck.disjoint, truncate.packed, use.copy-or-move, use.field, use.move]
    references: [type.closure.capture.precision.wildcard.initialized]
    observes: use before
    expected: {result: runs, exit_code: 15}
    known:
    - cause: let-needs-whole-packed-struct
      title: A `let` of a packed struct's field, in a closure, is rejected if another field has been moved
      instead: {result: rejected, line: 13, first_line: 13, last_line: 16}
  - name: pattern_length_test_1
    file: tests/pattern_length_test_1.rs
    edition: 2021
    rules: [pattern.length-test, pattern.rest, pattern.slice-any-length]
    references: [type.closure.capture.precision.slice-patterns.slices]
    observes: use beside
    expected: {result: runs, exit_code: 38}
  - name: pattern_length_test_2
    file: tests/pattern_length_test_2.rs
    edition: 2021
    rules: [pattern.length-test, borrowck.disjoint, pattern.slice-length]
    references: [type.closure.capture.precision.slice-patterns.slices]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_length_test_2_twin
    known:
    - cause: test-not-captured
      title: A slice whose length a pattern reads is not captured
      instead: {result: runs, exit_code: 37}
      ended_in: '1.94'
  - name: pattern_length_test_2_twin
    file: tests/pattern_length_test_2_twin.rs
    edition: 2021
    rules: [pattern.length-test, borrowck.loan-ends]
    references: [type.closure.capture.precision.slice-patterns.slices]
    observes: use after
    expected: {result: runs, exit_code: 37}
  - name: pattern_literal_1
    file: tests/pattern_literal_1.rs
    edition: 2021
    rules: [pattern.literal, borrowck.disjoint]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_literal_1_twin
    known:
    - cause: test-not-captured
      title: What the pattern of a `let` tests is not captured
      instead: {result: runs, exit_code: 75}
      ended_in: '1.94'
  - name: pattern_literal_1_twin
    file: tests/pattern_literal_1_twin.rs
    edition: 2021
    rules: [pattern.literal, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 75}
  - name: pattern_literal_2
    file: tests/pattern_literal_2.rs
    edition: 2021
    rules: [pattern.literal, borrowck.readers]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 75}
  - name: pattern_non_exhaustive_1
    file: tests/pattern_non_exhaustive_1.rs
    edition: 2021
    rules: [pattern.non-exhaustive, pattern.variant-count]
    references: [type.closure.capture.precision.discriminants.non_exhaustive]
    observes: use beside
    expected: {result: rejected, line: 17, first_line: 17, last_line: 17}
    twin: pattern_non_exhaustive_1_twin
    known:
    - cause: own-non-exhaustive-enum
      title: Matching the only variant of the crate's own `#[non_exhaustive]` enum does not read it
      instead: {result: runs, exit_code: 22}
      ended_in: '1.95'
  - name: pattern_non_exhaustive_1_twin
    file: tests/pattern_non_exhaustive_1_twin.rs
    edition: 2021
    rules: [pattern.non-exhaustive, borrowck.loan-ends]
    references: [type.closure.capture.precision.discriminants.non_exhaustive]
    observes: use after
    expected: {result: runs, exit_code: 22}
  - name: pattern_non_exhaustive_2
    file: tests/pattern_non_exhaustive_2.rs
    edition: 2021
    rules: [pattern.non-exhaustive, borrowck.readers]
    references: [type.closure.capture.precision.discriminants.non_exhaustive]
    observes: use beside
    expected: {result: runs, exit_code: 22}
  - name: pattern_opaque_1
    file: tests/pattern_opaque_1.rs
    edition: 2021
    rules: [pattern.opaque, use.field]
    references: [type.closure.capture.precision.intro, type.closure.capture.precision.capture-path, type.closure.capture.precision.place-projection]
    observes: use beside
    expected: {result: runs, exit_code: 3}
  - name: pattern_opaque_2
    file: tests/pattern_opaque_2.rs
    edition: 2021
    rules: [pattern.opaque, borrowck.disjoint, borrowck.moved, use.field, use.move]
    references: [type.closure.capture.precision.intro, type.closure.capture.precision.capture-path, type.closure.capture.precision.place-projection]
    observes: use beside
    expected: {result: rejected, line: 16, first_line: 16, last_line: 16}
    twin: pattern_opaque_1
  - name: pattern_range_1
    file: tests/pattern_range_1.rs
    edition: 2021
    rules: [pattern.range, borrowck.disjoint]
    references: [type.closure.capture.precision.range-patterns.reads]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_range_1_twin
    known:
    - cause: test-not-captured
      title: What the pattern of a `let` tests is not captured
      instead: {result: runs, exit_code: 71}
      ended_in: '1.94'
  - name: pattern_range_1_twin
    file: tests/pattern_range_1_twin.rs
    edition: 2021
    rules: [pattern.range, borrowck.loan-ends]
    references: [type.closure.capture.precision.range-patterns.reads]
    observes: use after
    expected: {result: runs, exit_code: 71}
  - name: pattern_range_2
    file: tests/pattern_range_2.rs
    edition: 2021
    rules: [pattern.range, borrowck.readers]
    references: [type.closure.capture.precision.range-patterns.reads]
    observes: use beside
    expected: {result: runs, exit_code: 71}
  - name: pattern_rest_1
    file: tests/pattern_rest_1.rs
    edition: 2021
    rules: [pattern.rest, borrowck.disjoint, pattern.destructure]
    references: [type.closure.capture.precision.wildcard.fields]
    observes: use beside
    expected: {result: runs, exit_code: 76}
  - name: pattern_rest_2
    file: tests/pattern_rest_2.rs
    edition: 2021
    rules: [pattern.rest, drop.with-closure, pattern.destructure, use.copy-or-move, use.move]
    references: [type.closure.capture.precision.wildcard.fields]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
  - name: pattern_scrutinee_1
    file: tests/pattern_scrutinee_1.rs
    edition: 2021
    rules: [pattern.scrutinee, borrowck.disjoint, pattern.destructure, pattern.wildcard]
    references: [type.closure.capture.precision.wildcard.reads]
    observes: use beside
    expected: {result: runs, exit_code: 58}
    known:
    - cause: whole-scrutinee
      title: A `match` that tests the length of a slice in a place captures all of the place
      instead: {result: rejected, line: 12, first_line: 12, last_line: 12}
      ended_in: '1.94'
      began_in: '1.71'
    - cause: whole-scrutinee
      title: A `match` that binds or tests any part of a place captures all of it
      instead: {result: rejected, line: 12, first_line: 12, last_line: 12}
      ended_in: '1.94'
  - name: pattern_scrutinee_2
    file: tests/pattern_scrutinee_2.rs
    edition: 2021
    rules: [pattern.scrutinee, drop.with-closure, pattern.destructure, use.copy-or-move, use.move]
    references: [type.closure.capture.precision.wildcard.reads]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
    known:
    - cause: whole-scrutinee
      title: A `match` that tests the length of a slice in a place captures all of the place
      instead: {result: runs, exit_code: 0, stdout: '12.'}
      ended_in: '1.94'
      began_in: '1.71'
    - cause: whole-scrutinee
      title: A `match` that binds or tests any part of a place captures all of it
      instead: {result: runs, exit_code: 0, stdout: '12.'}
      ended_in: '1.94'
  - name: pattern_single_variant_1
    file: tests/pattern_single_variant_1.rs
    edition: 2021
    rules: [pattern.single-variant, pattern.rest, pattern.variant-count]
    references: [type.closure.capture.precision.discriminants.single-variant]
    observes: use beside
    expected: {result: runs, exit_code: 28}
  - name: pattern_slice_any_length_1
    file: tests/pattern_slice_any_length_1.rs
    edition: 2021
    rules: [pattern.slice-any-length, pattern.length-test, pattern.rest]
    references: [type.closure.capture.precision.slice-patterns.slices]
    observes: use beside
    expected: {result: runs, exit_code: 17}
  - name: pattern_slice_length_1
    file: tests/pattern_slice_length_1.rs
    edition: 2021
    rules: [pattern.slice-length, borrowck.disjoint]
    references: [type.closure.capture.precision.slice-patterns.slices]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: pattern_slice_length_1_twin
    known:
    - cause: test-not-captured
      title: A slice whose length a pattern reads is not captured
      instead: {result: runs, exit_code: 48}
      ended_in: '1.94'
  - name: pattern_slice_length_1_twin
    file: tests/pattern_slice_length_1_twin.rs
    edition: 2021
    rules: [pattern.slice-length, borrowck.loan-ends]
    references: [type.closure.capture.precision.slice-patterns.slices]
    observes: use after
    expected: {result: runs, exit_code: 48}
  - name: pattern_slice_length_2
    file: tests/pattern_slice_length_2.rs
    edition: 2021
    rules: [pattern.slice-length, borrowck.readers]
    references: [type.closure.capture.precision.slice-patterns.slices]
    observes: use beside
    expected: {result: runs, exit_code: 48}
  - name: pattern_through_reference_1
    file: tests/pattern_through_reference_1.rs
    edition: 2021
    rules: [pattern.through-reference, borrowck.behind-shared, pattern.scrutinee, pattern.wildcard]
    references: [patterns.ident.binding.auto-deref]
    observes: use beside
    expected: {result: runs, exit_code: 44}
    known:
    - cause: whole-scrutinee
      title: A `match` that tests the length of a slice in a place captures all of the place
      instead: {result: rejected, line: 13, first_line: 13, last_line: 13}
      ended_in: '1.94'
      began_in: '1.71'
    - cause: whole-scrutinee
      title: A `match` that binds or tests any part of a place captures all of it
      instead: {result: rejected, line: 13, first_line: 13, last_line: 13}
      ended_in: '1.94'
  - name: pattern_through_reference_2
    file: tests/pattern_through_reference_2.rs
    edition: 2021
    rules: [pattern.through-reference, borrowck.moved, use.copy-or-move, use.move]
    references: [patterns.ident.binding.auto-deref]
    observes: use after
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: pattern_through_reference_2_twin
  - name: pattern_through_reference_2_twin
    file: tests/pattern_through_reference_2_twin.rs
    edition: 2021
    rules: [pattern.through-reference, borrowck.earlier-loan]
    references: [patterns.ident.binding.auto-deref]
    observes: use before
    expected: {result: runs, exit_code: 18}
  - name: pattern_uninhabited_variants_1
    file: tests/pattern_uninhabited_variants_1.rs
    edition: 2021
    rules: [pattern.uninhabited-variants, pattern.variant-count]
    references: [type.closure.capture.precision.discriminants.uninhabited-variants]
    observes: use beside
    expected: {result: rejected, line: 18, first_line: 18, last_line: 18}
    twin: pattern_uninhabited_variants_1_twin
    known:
    - cause: test-not-captured
      title: What the pattern of a `let` tests is not captured
      instead: {result: runs, exit_code: 31}
      ended_in: '1.94'
  - name: pattern_uninhabited_variants_1_twin
    file: tests/pattern_uninhabited_variants_1_twin.rs
    edition: 2021
    rules: [pattern.uninhabited-variants, borrowck.loan-ends]
    references: [type.closure.capture.precision.discriminants.uninhabited-variants]
    observes: use after
    expected: {result: runs, exit_code: 31}
  - name: pattern_uninhabited_variants_2
    file: tests/pattern_uninhabited_variants_2.rs
    edition: 2021
    rules: [pattern.uninhabited-variants, borrowck.readers]
    references: [type.closure.capture.precision.discriminants.uninhabited-variants]
    observes: use beside
    expected: {result: runs, exit_code: 31}
  - name: pattern_variant_count_1
    file: tests/pattern_variant_count_1.rs
    edition: 2021
    rules: [pattern.variant-count, pattern.rest, pattern.single-variant]
    references: [type.closure.capture.precision.discriminants.reads]
    observes: use beside
    expected: {result: runs, exit_code: 28}
  - name: pattern_variant_count_2
    file: tests/pattern_variant_count_2.rs
    edition: 2021
    rules: [pattern.variant-count, pattern.uninhabited-variants]
    references: [type.closure.capture.precision.discriminants.reads]
    observes: use beside
    expected: {result: rejected, line: 18, first_line: 18, last_line: 18}
    twin: pattern_variant_count_2_twin
    known:
    - cause: test-not-captured
      title: What the pattern of a `let` tests is not captured
      instead: {result: runs, exit_code: 31}
      ended_in: '1.94'
  - name: pattern_variant_count_2_twin
    file: tests/pattern_variant_count_2_twin.rs
    edition: 2021
    rules: [pattern.variant-count, borrowck.loan-ends]
    references: [type.closure.capture.precision.discriminants.reads]
    observes: use after
    expected: {result: runs, exit_code: 31}
  - name: pattern_wildcard_1
    file: tests/pattern_wildcard_1.rs
    edition: 2021
    rules: [pattern.wildcard]
    references: [type.closure.capture.precision.wildcard.reads]
    observes: use beside
    expected: {result: runs, exit_code: 10}
  - name: pattern_wildcard_2
    file: tests/pattern_wildcard_2.rs
    edition: 2021
    rules: [pattern.wildcard]
    references: [type.closure.capture.precision.wildcard.reads]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '.1'}
  - name: traits_bounds_1
    file: tests/traits_bounds_1.rs
    edition: 2021
    rules: [traits.bounds, move.by-value, use.borrow]
    references: [type.impl-trait.param.intro]
    observes: Copy
    expected: {result: rejected, line: 17, first_line: 13, last_line: 17}
    twin: traits_bounds_1_twin
  - name: traits_bounds_1_twin
    file: tests/traits_bounds_1_twin.rs
    edition: 2021
    rules: [traits.bounds]
    references: [type.impl-trait.param.intro]
    observes: Copy
    expected: {result: runs, exit_code: 8}
  - name: traits_derived_1
    file: tests/traits_derived_1.rs
    edition: 2021
    rules: [traits.derived, move.by-value, use.borrow]
    references: [type.closure.capture.intro]
    observes: Copy
    expected: {result: rejected, line: 17, first_line: 16, last_line: 17}
    twin: traits_derived_1_twin
  - name: traits_derived_1_twin
    file: tests/traits_derived_1_twin.rs
    edition: 2021
    rules: [traits.derived]
    references: [type.closure.intro]
    observes: Copy
    expected: {result: runs, exit_code: 10}
  - name: traits_derived_2
    file: tests/traits_derived_2.rs
    edition: 2021
    rules: [traits.derived]
    references: [type.closure.intro]
    observes: Copy
    expected: {result: runs, exit_code: 30}
  - name: traits_fn_pointer_1
    file: tests/traits_fn_pointer_1.rs
    edition: 2021
    rules: [traits.fn-pointer]
    references: [type.closure.non-capturing]
    observes: fn pointer
    expected: {result: rejected, line: 12, first_line: 9, last_line: 12}
    twin: traits_fn_pointer_1_twin
  - name: traits_fn_pointer_1_twin
    file: tests/traits_fn_pointer_1_twin.rs
    edition: 2021
    rules: [traits.fn-pointer]
    references: [type.closure.non-capturing]
    observes: fn pointer
    expected: {result: runs, exit_code: 16}
  - name: traits_hidden_1
    file: tests/traits_hidden_1.rs
    edition: 2021
    rules: [traits.hidden, traits.bounds, use.borrow]
    references: [type.closure.capture.intro]
    observes: Send
    expected: {result: rejected, line: 17, first_line: 13, last_line: 17}
    twin: traits_hidden_1_twin
  - name: traits_hidden_1_twin
    file: tests/traits_hidden_1_twin.rs
    edition: 2021
    rules: [traits.hidden]
    references: [type.closure.intro]
    observes: Send
    expected: {result: runs, exit_code: 13}
  - name: traits_implied_1
    file: tests/traits_implied_1.rs
    edition: 2021
    rules: [traits.implied, kind.fn-once, use.copy-or-move]
    references: [type.closure.call.intro]
    observes: FnMut
    expected: {result: runs, exit_code: 54}
  - name: traits_lending_1
    file: tests/traits_lending_1.rs
    edition: 2021
    rules: [traits.lending, move.by-value, use.borrow, use.nested]
    references: [type.closure.async.traits.fn-family, type.closure.async.traits.async-family]
    observes: Fn
    expected: {result: rejected, line: 16, first_line: 16, last_line: 17}
    twin: traits_lending_1_twin
  - name: traits_lending_1_twin
    file: tests/traits_lending_1_twin.rs
    edition: 2021
    rules: [traits.lending, kind.fn-once]
    references: [type.closure.async.traits.fn-family, type.closure.async.traits.async-family]
    observes: Fn
    expected: {result: runs, exit_code: 7}
  - name: traits_lending_2
    file: tests/traits_lending_2.rs
    edition: 2021
    rules: [traits.lending, kind.fn-once, use.borrow]
    references: [type.closure.async.traits.fn-family, type.closure.async.traits.async-family]
    observes: Fn
    expected: {result: runs, exit_code: 27}
  - name: traits_parts_1
    file: tests/traits_parts_1.rs
    edition: 2021
    rules: [traits.parts, move.by-value, traits.derived, use.borrow]
    references: [type.closure.traits.behavior]
    observes: Copy
    expected: {result: rejected, line: 18, first_line: 14, last_line: 18}
    twin: traits_parts_1_twin
  - name: traits_parts_1_twin
    file: tests/traits_parts_1_twin.rs
    edition: 2021
    rules: [traits.parts]
    references: [type.closure.traits.behavior]
    observes: Copy
    expected: {result: runs, exit_code: 26}
  - name: traits_pointer_1
    file: tests/traits_pointer_1.rs
    edition: 2021
    rules: [traits.pointer, traits.stored, use.borrow]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Copy
    expected: {result: runs, exit_code: 38}
  - name: traits_pointer_2
    file: tests/traits_pointer_2.rs
    edition: 2021
    rules: [traits.pointer, traits.stored, use.assign]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Copy
    expected: {result: rejected, line: 14, first_line: 13, last_line: 14}
    twin: traits_pointer_2_twin
  - name: traits_pointer_2_twin
    file: tests/traits_pointer_2_twin.rs
    edition: 2021
    rules: [traits.pointer]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Copy
    expected: {result: runs, exit_code: 27}
  - name: traits_pointer_3
    file: tests/traits_pointer_3.rs
    edition: 2021
    rules: [traits.pointer, use.borrow]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Send
    expected: {result: rejected, line: 18, first_line: 14, last_line: 18}
    twin: traits_pointer_3_twin
  - name: traits_pointer_3_twin
    file: tests/traits_pointer_3_twin.rs
    edition: 2021
    rules: [traits.pointer]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Send
    expected: {result: runs, exit_code: 57}
  - name: traits_pointer_4
    file: tests/traits_pointer_4.rs
    edition: 2021
    rules: [traits.pointer, use.borrow]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Send
    expected: {result: rejected, line: 19, first_line: 15, last_line: 19}
    twin: traits_pointer_4_twin
  - name: traits_pointer_4_twin
    file: tests/traits_pointer_4_twin.rs
    edition: 2021
    rules: [traits.pointer]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Send
    expected: {result: runs, exit_code: 21}
  - name: traits_pointer_5
    file: tests/traits_pointer_5.rs
    edition: 2021
    rules: [traits.pointer, use.borrow]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Send
    expected: {result: rejected, line: 20, first_line: 16, last_line: 20}
    twin: traits_pointer_5_twin
  - name: traits_pointer_5_twin
    file: tests/traits_pointer_5_twin.rs
    edition: 2021
    rules: [traits.pointer]
    references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    observes: Send
    expected: {result: runs, exit_code: 28}
  - name: traits_stored_1
    file: tests/traits_stored_1.rs
    edition: 2021
    rules: [traits.stored, traits.pointer, use.borrow]
    references: [type.closure.traits.behavior, type.closure.traits.intro]
    observes: Copy
    expected: {result: runs, exit_code: 40}
  - name: traits_stored_2
    file: tests/traits_stored_2.rs
    edition: 2021
    rules: [traits.stored, escape.bound, traits.pointer, use.assign]
    references: [type.closure.traits.behavior, type.closure.traits.intro]
    observes: Clone
    expected: {result: rejected, line: 14, first_line: 13, last_line: 14}
    twin: traits_stored_2_twin
  - name: traits_stored_2_twin
    file: tests/traits_stored_2_twin.rs
    edition: 2021
    rules: [traits.stored]
    references: [type.closure.traits.behavior, type.closure.traits.intro]
    observes: Clone
    expected: {result: runs, exit_code: 27}
  - name: truncate_box_moved_1
    file: tests/truncate_box_moved_1.rs
    edition: 2021
    rules: [truncate.box-moved, borrowck.disjoint, borrowck.moved, use.box-deref, use.copy-or-move, use.move]
    references: [type.closure.capture.precision.box-non-move.moved]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: truncate_box_moved_1_twin
  - name: truncate_box_moved_1_twin
    file: tests/truncate_box_moved_1_twin.rs
    edition: 2021
    rules: [truncate.box-moved, borrowck.earlier-loan]
    references: [type.closure.capture.precision.box-non-move.moved]
    observes: use before
    expected: {result: runs, exit_code: 14}
  - name: truncate_drop_1
    file: tests/truncate_drop_1.rs
    edition: 2021
    rules: [truncate.drop, borrowck.disjoint, borrowck.moved, move.by-value, use.borrow]
    references: [type.closure.capture.intro]
    observes: use beside
    expected: {result: rejected, line: 18, first_line: 18, last_line: 18}
    twin: truncate_drop_1_twin
  - name: truncate_drop_1_twin
    file: tests/truncate_drop_1_twin.rs
    edition: 2021
    rules: [truncate.drop]
    references: [type.closure.intro]
    observes: nothing
    expected: {result: runs, exit_code: 17}
  - name: truncate_drop_2
    file: tests/truncate_drop_2.rs
    edition: 2021
    rules: [truncate.drop, drop.with-closure, move.by-value, use.borrow]
    references: [type.closure.drop-order]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: G.}
  - name: truncate_drop_3
    file: tests/truncate_drop_3.rs
    edition: 2021
    rules: [truncate.drop, borrowck.moved]
    references: [expr.move.deinitialization]
    observes: use beside
    expected: {result: runs, exit_code: 19}
  - name: truncate_drop_4
    file: tests/truncate_drop_4.rs
    edition: 2021
    rules: [truncate.drop]
    references: [type.closure.intro]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: .G}
  - name: truncate_index_1
    file: tests/truncate_index_1.rs
    edition: 2021
    rules: [truncate.index, borrowck.disjoint, pattern.binding-marker, use.borrow-mut]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: truncate_index_1_twin
  - name: truncate_index_1_twin
    file: tests/truncate_index_1_twin.rs
    edition: 2021
    rules: [truncate.index, borrowck.loan-ends]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use after
    expected: {result: runs, exit_code: 26}
  - name: truncate_packed_1
    file: tests/truncate_packed_1.rs
    edition: 2021
    rules: [truncate.packed, borrowck.disjoint, borrowck.overwrite, use.copy, use.copy-or-move]
    references: [type.closure.capture.precision.unaligned]
    observes: use beside
    expected: {result: rejected, line: 12, first_line: 12, last_line: 12}
    twin: truncate_packed_1_twin
    known:
    - cause: aligned-packed-field
      title: A one-byte field of a packed struct is captured by itself
      instead: {result: runs, exit_code: 67}
      ended_in: '1.74'
  - name: truncate_packed_1_twin
    file: tests/truncate_packed_1_twin.rs
    edition: 2021
    rules: [truncate.packed, borrowck.loan-ends]
    references: [type.closure.capture.precision.unaligned]
    observes: use after
    expected: {result: runs, exit_code: 67}
  - name: truncate_packed_2
    file: tests/truncate_packed_2.rs
    edition: 2021
    rules: [truncate.packed, borrowck.disjoint, use.copy-or-move, use.field, use.move]
    references: [type.closure.capture.precision.unaligned]
    observes: use beside
    expected: {result: runs, exit_code: 13}
  - name: truncate_packed_3
    file: tests/truncate_packed_3.rs
    edition: 2021
    rules: [truncate.packed, drop.with-closure, use.copy-or-move, use.field, use.move]
    references: [type.closure.capture.precision.unaligned]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
  - name: truncate_raw_pointer_1
    file: tests/truncate_raw_pointer_1.rs
    edition: 2021
    rules: [truncate.raw-pointer, traits.pointer, use.copy]
    references: [type.closure.capture.precision.raw-pointer-dereference]
    observes: Send
    expected: {result: rejected, line: 13, first_line: 12, last_line: 13}
    twin: truncate_raw_pointer_1_twin
  - name: truncate_raw_pointer_1_twin
    file: tests/truncate_raw_pointer_1_twin.rs
    edition: 2021
    rules: [truncate.raw-pointer]
    references: [type.closure.capture.precision.raw-pointer-dereference]
    observes: Send
    expected: {result: runs, exit_code: 20}
  - name: truncate_shared_reference_1
    file: tests/truncate_shared_reference_1.rs
    edition: 2021
    rules: [truncate.shared-reference, traits.parts, traits.pointer, use.copy, use.field]
    references: [type.closure.capture.precision.dereference-shared]
    observes: Send
    expected: {result: rejected, line: 13, first_line: 12, last_line: 13}
    twin: truncate_shared_reference_1_twin
  - name: truncate_shared_reference_1_twin
    file: tests/truncate_shared_reference_1_twin.rs
    edition: 2021
    rules: [truncate.shared-reference]
    references: [type.closure.capture.precision.dereference-shared]
    observes: Send
    expected: {result: runs, exit_code: 42}
  - name: truncate_shared_reference_2
    file: tests/truncate_shared_reference_2.rs
    edition: 2021
    rules: [truncate.shared-reference, use.copy-or-move]
    references: [type.closure.capture.precision.dereference-shared]
    observes: Send
    expected: {result: runs, exit_code: 27}
  - name: truncate_shared_reference_3
    file: tests/truncate_shared_reference_3.rs
    edition: 2021
    rules: [truncate.shared-reference, borrowck.disjoint, use.copy-or-move, use.field]
    references: [type.closure.capture.precision.dereference-shared]
    observes: use beside
    expected: {result: runs, exit_code: 58}
  - name: truncate_union_1
    file: tests/truncate_union_1.rs
    edition: 2021
    rules: [truncate.union, borrowck.disjoint, borrowck.overwrite, use.copy]
    references: [type.closure.capture.precision.union]
    observes: use beside
    expected: {result: rejected, line: 13, first_line: 13, last_line: 13}
    twin: truncate_union_1_twin
  - name: truncate_union_1_twin
    file: tests/truncate_union_1_twin.rs
    edition: 2021
    rules: [truncate.union, borrowck.loan-ends, use.copy-or-move]
    references: [type.closure.capture.precision.union]
    observes: use after
    expected: {result: runs, exit_code: 31}
  - name: use_assign_1
    file: tests/use_assign_1.rs
    edition: 2021
    rules: [use.assign, borrowck.disjoint]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_assign_1_twin
  - name: use_assign_1_twin
    file: tests/use_assign_1_twin.rs
    edition: 2021
    rules: [use.assign, borrowck.loan-ends]
    references: [type.closure.capture.precedence]
    observes: use after
    expected: {result: runs, exit_code: 27}
  - name: use_assign_2
    file: tests/use_assign_2.rs
    edition: 2021
    rules: [use.assign, borrowck.disjoint]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_assign_2_twin
  - name: use_assign_2_twin
    file: tests/use_assign_2_twin.rs
    edition: 2021
    rules: [use.assign, borrowck.loan-ends]
    references: [type.closure.capture.precedence]
    observes: use after
    expected: {result: runs, exit_code: 27}
  - name: use_assign_parts_1
    file: tests/use_assign_parts_1.rs
    edition: 2021
    rules: [use.assign-parts, borrowck.disjoint, pattern.destructure, pattern.wildcard]
    references: [expr.assign.destructure.assignee]
    observes: use beside
    expected: {result: runs, exit_code: 20}
  - name: use_assign_parts_2
    file: tests/use_assign_parts_2.rs
    edition: 2021
    rules: [use.assign-parts]
    references: [expr.assign.destructure.assignee]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '.1'}
  - name: use_assign_parts_3
    file: tests/use_assign_parts_3.rs
    edition: 2021
    rules: [use.assign-parts, use.assign]
    references: [expr.assign.destructure.assignee]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_assign_parts_3_twin
  - name: use_assign_parts_3_twin
    file: tests/use_assign_parts_3_twin.rs
    edition: 2021
    rules: [use.assign-parts, borrowck.loan-ends]
    references: [expr.assign.destructure.assignee]
    observes: use after
    expected: {result: runs, exit_code: 45}
  - name: use_autoref_1
    file: tests/use_autoref_1.rs
    edition: 2021
    rules: [use.autoref, borrowck.disjoint]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 16, first_line: 16, last_line: 16}
    twin: use_autoref_1_twin
  - name: use_autoref_1_twin
    file: tests/use_autoref_1_twin.rs
    edition: 2021
    rules: [use.autoref, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 30}
  - name: use_autoref_2
    file: tests/use_autoref_2.rs
    edition: 2021
    rules: [use.autoref, borrowck.readers]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 30}
  - name: use_autoref_mut_1
    file: tests/use_autoref_mut_1.rs
    edition: 2021
    rules: [use.autoref-mut, borrowck.disjoint]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 16, first_line: 16, last_line: 16}
    twin: use_autoref_mut_1_twin
  - name: use_autoref_mut_1_twin
    file: tests/use_autoref_mut_1_twin.rs
    edition: 2021
    rules: [use.autoref-mut, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 29}
  - name: use_borrow_1
    file: tests/use_borrow_1.rs
    edition: 2021
    rules: [use.borrow, borrowck.disjoint]
    references: [type.closure.capture.intro]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: use_borrow_1_twin
  - name: use_borrow_1_twin
    file: tests/use_borrow_1_twin.rs
    edition: 2021
    rules: [use.borrow, borrowck.loan-ends]
    references: [type.closure.capture.intro]
    observes: use after
    expected: {result: runs, exit_code: 40}
  - name: use_borrow_2
    file: tests/use_borrow_2.rs
    edition: 2021
    rules: [use.borrow, borrowck.readers]
    references: [type.closure.capture.intro]
    observes: use beside
    expected: {result: runs, exit_code: 40}
  - name: use_borrow_mut_1
    file: tests/use_borrow_mut_1.rs
    edition: 2021
    rules: [use.borrow-mut, borrowck.disjoint]
    references: [type.closure.capture.intro]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_borrow_mut_1_twin
  - name: use_borrow_mut_1_twin
    file: tests/use_borrow_mut_1_twin.rs
    edition: 2021
    rules: [use.borrow-mut, borrowck.loan-ends]
    references: [type.closure.capture.intro]
    observes: use after
    expected: {result: runs, exit_code: 16}
  - name: use_box_deref_1
    file: tests/use_box_deref_1.rs
    edition: 2021
    rules: [use.box-deref, borrowck.disjoint, truncate.shared-reference, use.field]
    references: [type.closure.capture.precision.box-non-move.not-moved]
    observes: use beside
    expected: {result: runs, exit_code: 22}
  - name: use_box_deref_2
    file: tests/use_box_deref_2.rs
    edition: 2021
    rules: [use.box-deref, traits.pointer, use.deref]
    references: [type.closure.capture.precision.box-non-move.not-moved]
    observes: Send
    expected: {result: rejected, line: 14, first_line: 13, last_line: 14}
    twin: use_box_deref_2_twin
  - name: use_box_deref_2_twin
    file: tests/use_box_deref_2_twin.rs
    edition: 2021
    rules: [use.box-deref]
    references: [type.closure.capture.precision.box-non-move.not-moved]
    observes: Send
    expected: {result: runs, exit_code: 15}
  - name: use_call_1
    file: tests/use_call_1.rs
    edition: 2021
    rules: [use.call]
    references: [expr.call.trait]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: use_call_1_twin
  - name: use_call_1_twin
    file: tests/use_call_1_twin.rs
    edition: 2021
    rules: [use.call, borrowck.loan-ends, kind.called]
    references: [expr.call.trait]
    observes: use after
    expected: {result: runs, exit_code: 10}
  - name: use_call_2
    file: tests/use_call_2.rs
    edition: 2021
    rules: [use.call, borrowck.readers, kind.called]
    references: [expr.call.trait]
    observes: use before
    expected: {result: runs, exit_code: 10}
  - name: use_call_mut_1
    file: tests/use_call_mut_1.rs
    edition: 2021
    rules: [use.call-mut]
    references: [expr.call.trait]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: use_call_mut_1_twin
  - name: use_call_mut_1_twin
    file: tests/use_call_mut_1_twin.rs
    edition: 2021
    rules: [use.call-mut, borrowck.loan-ends, kind.called]
    references: [expr.call.trait]
    observes: use after
    expected: {result: runs, exit_code: 12}
  - name: use_callee_1
    file: tests/use_callee_1.rs
    edition: 2021
    rules: [use.callee, borrowck.behind-shared]
    references: [expr.call.autoref-deref]
    observes: use beside
    expected: {result: runs, exit_code: 22}
  - name: use_compare_1
    file: tests/use_compare_1.rs
    edition: 2021
    rules: [use.compare, borrowck.disjoint]
    references: [expr.cmp.place]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_compare_1_twin
  - name: use_compare_1_twin
    file: tests/use_compare_1_twin.rs
    edition: 2021
    rules: [use.compare, borrowck.loan-ends]
    references: [expr.cmp.place]
    observes: use after
    expected: {result: runs, exit_code: 50}
  - name: use_compare_2
    file: tests/use_compare_2.rs
    edition: 2021
    rules: [use.compare, borrowck.readers]
    references: [expr.cmp.place]
    observes: use beside
    expected: {result: runs, exit_code: 50}
  - name: use_compound_assign_1
    file: tests/use_compound_assign_1.rs
    edition: 2021
    rules: [use.compound-assign, borrowck.disjoint]
    references: [expr.compound-assign.intro]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_compound_assign_1_twin
  - name: use_compound_assign_1_twin
    file: tests/use_compound_assign_1_twin.rs
    edition: 2021
    rules: [use.compound-assign, borrowck.loan-ends]
    references: [expr.compound-assign.intro]
    observes: use after
    expected: {result: runs, exit_code: 44}
  - name: use_copy_1
    file: tests/use_copy_1.rs
    edition: 2021
    rules: [use.copy, borrowck.disjoint, use.copy-or-move]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_copy_1_twin
  - name: use_copy_1_twin
    file: tests/use_copy_1_twin.rs
    edition: 2021
    rules: [use.copy, borrowck.loan-ends]
    references: [type.closure.capture.copy]
    observes: use after
    expected: {result: runs, exit_code: 54}
  - name: use_copy_2
    file: tests/use_copy_2.rs
    edition: 2021
    rules: [use.copy, borrowck.readers]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: runs, exit_code: 54}
  - name: use_copy_closure_1
    file: tests/use_copy_closure_1.rs
    edition: 2021
    rules: [use.copy-closure, borrowck.readers, use.copy]
    references: [type.closure.traits.behavior]
    observes: use beside
    expected: {result: runs, exit_code: 5}
  - name: use_copy_closure_2
    file: tests/use_copy_closure_2.rs
    edition: 2021
    rules: [use.copy-closure, escape.borrow, use.copy, use.copy-or-move]
    references: [type.closure.traits.behavior]
    observes: static
    expected: {result: rejected, line: 13, first_line: 13, last_line: 14}
    twin: use_copy_closure_2_twin
  - name: use_copy_closure_2_twin
    file: tests/use_copy_closure_2_twin.rs
    edition: 2021
    rules: [use.copy-closure]
    references: [type.closure.traits.behavior]
    observes: static
    expected: {result: runs, exit_code: 5}
  - name: use_copy_closure_3
    file: tests/use_copy_closure_3.rs
    edition: 2021
    rules: [use.copy-closure, escape.borrow, move.by-value, use.borrow, use.copy-or-move, use.move]
    references: [type.closure.traits.behavior]
    observes: static
    expected: {result: runs, exit_code: 31}
  - name: use_copy_closure_4
    file: tests/use_copy_closure_4.rs
    edition: 2021
    rules: [use.copy-closure, borrowck.moved, move.by-value, use.borrow, use.copy-or-move, use.move]
    references: [type.closure.traits.behavior]
    observes: use beside
    expected: {result: rejected, line: 15, first_line: 15, last_line: 15}
    twin: use_copy_closure_4_twin
  - name: use_copy_closure_4_twin
    file: tests/use_copy_closure_4_twin.rs
    edition: 2021
    rules: [use.copy-closure]
    references: [type.closure.traits.behavior]
    observes: nothing
    expected: {result: runs, exit_code: 31}
  - name: use_copy_closure_5
    file: tests/use_copy_closure_5.rs
    edition: 2021
    rules: [use.copy-closure, kind.fn-once, use.copy, use.copy-or-move]
    references: [type.closure.traits.behavior]
    observes: Fn
    expected: {result: runs, exit_code: 16}
    known:
    - cause: next-solver-moves-copy-closure
      title: With the next trait solver, rustc crashes on nested async closures that hold such a closure
      instead: {result: rejected, line: 19, first_line: 19, last_line: 20}
      ended_in: '1.98'
      began_in: '1.85'
  - name: use_copy_or_move_1
    file: tests/use_copy_or_move_1.rs
    edition: 2021
    rules: [use.copy-or-move, kind.fn-once, use.copy]
    references: [type.closure.capture.copy]
    observes: Fn
    expected: {result: runs, exit_code: 54}
  - name: use_copy_or_move_2
    file: tests/use_copy_or_move_2.rs
    edition: 2021
    rules: [use.copy-or-move, borrowck.overwrite, use.copy]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_copy_or_move_2_twin
  - name: use_copy_or_move_2_twin
    file: tests/use_copy_or_move_2_twin.rs
    edition: 2021
    rules: [use.copy-or-move, borrowck.loan-ends]
    references: [type.closure.capture.copy]
    observes: use after
    expected: {result: runs, exit_code: 60}
  - name: use_copy_or_move_3
    file: tests/use_copy_or_move_3.rs
    edition: 2021
    rules: [use.copy-or-move, escape.borrow, use.move]
    references: [type.closure.capture.copy]
    observes: static
    expected: {result: runs, exit_code: 27}
  - name: use_copy_or_move_4
    file: tests/use_copy_or_move_4.rs
    edition: 2021
    rules: [use.copy-or-move, borrowck.moved, use.move]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: borrowck_moved_1_twin
  - name: use_copy_or_move_5
    file: tests/use_copy_or_move_5.rs
    edition: 2021
    rules: [use.copy-or-move, kind.fn-once, use.copy]
    references: [type.closure.capture.copy]
    observes: Fn
    expected: {result: runs, exit_code: 32}
  - name: use_copy_or_move_6
    file: tests/use_copy_or_move_6.rs
    edition: 2021
    rules: [use.copy-or-move, use.copy]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: rejected, line: 17, first_line: 17, last_line: 17}
    twin: use_copy_or_move_6_twin
  - name: use_copy_or_move_6_twin
    file: tests/use_copy_or_move_6_twin.rs
    edition: 2021
    rules: [use.copy-or-move, borrowck.loan-ends]
    references: [type.closure.capture.copy]
    observes: use after
    expected: {result: runs, exit_code: 32}
  - name: use_deref_1
    file: tests/use_deref_1.rs
    edition: 2021
    rules: [use.deref]
    references: [type.closure.capture.precision.box-deref]
    observes: use beside
    expected: {result: rejected, line: 17, first_line: 17, last_line: 17}
    twin: use_deref_1_twin
  - name: use_deref_1_twin
    file: tests/use_deref_1_twin.rs
    edition: 2021
    rules: [use.deref, borrowck.loan-ends]
    references: [type.closure.capture.precision.box-deref]
    observes: use after
    expected: {result: runs, exit_code: 42}
  - name: use_deref_2
    file: tests/use_deref_2.rs
    edition: 2021
    rules: [use.deref, borrowck.readers]
    references: [type.closure.capture.precision.box-deref]
    observes: use beside
    expected: {result: runs, exit_code: 42}
  - name: use_deref_mut_1
    file: tests/use_deref_mut_1.rs
    edition: 2021
    rules: [use.deref-mut]
    references: [type.closure.capture.precision.box-deref]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: use_deref_mut_1_twin
  - name: use_deref_mut_1_twin
    file: tests/use_deref_mut_1_twin.rs
    edition: 2021
    rules: [use.deref-mut, borrowck.loan-ends]
    references: [type.closure.capture.precision.box-deref]
    observes: use after
    expected: {result: runs, exit_code: 8}
  - name: use_element_1
    file: tests/use_element_1.rs
    edition: 2021
    rules: [use.element, use.index-mut]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use beside
    expected: {result: rejected, line: 12, first_line: 12, last_line: 12}
    twin: use_element_1_twin
  - name: use_element_1_twin
    file: tests/use_element_1_twin.rs
    edition: 2021
    rules: [use.element, borrowck.loan-ends]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use after
    expected: {result: runs, exit_code: 23}
  - name: use_element_2
    file: tests/use_element_2.rs
    edition: 2021
    rules: [use.element, borrowck.readers, use.index]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use beside
    expected: {result: runs, exit_code: 9}
    known:
    - cause: indexed-array-wrong-mode
      title: An indexed array or slice is captured in the wrong mode, so that valid code is rejected
      instead: {result: rejected, line: 12, first_line: 12, last_line: 12}
  - name: use_field_1
    file: tests/use_field_1.rs
    edition: 2021
    rules: [use.field, borrowck.disjoint]
    references: [type.closure.capture.precision.intro, type.closure.capture.precision.capture-path, type.closure.capture.precision.place-projection]
    observes: use beside
    expected: {result: runs, exit_code: 49}
  - name: use_format_1
    file: tests/use_format_1.rs
    edition: 2021
    rules: [use.format, borrowck.disjoint]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_format_1_twin
  - name: use_format_1_twin
    file: tests/use_format_1_twin.rs
    edition: 2021
    rules: [use.format, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 61}
  - name: use_format_2
    file: tests/use_format_2.rs
    edition: 2021
    rules: [use.format, borrowck.readers]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 61}
  - name: use_index_1
    file: tests/use_index_1.rs
    edition: 2021
    rules: [use.index]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_index_1_twin
  - name: use_index_1_twin
    file: tests/use_index_1_twin.rs
    edition: 2021
    rules: [use.index, borrowck.loan-ends]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use after
    expected: {result: runs, exit_code: 48}
  - name: use_index_2
    file: tests/use_index_2.rs
    edition: 2021
    rules: [use.index, borrowck.readers]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use beside
    expected: {result: runs, exit_code: 48}
  - name: use_index_mut_1
    file: tests/use_index_mut_1.rs
    edition: 2021
    rules: [use.index-mut]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_index_mut_1_twin
  - name: use_index_mut_1_twin
    file: tests/use_index_mut_1_twin.rs
    edition: 2021
    rules: [use.index-mut, borrowck.loan-ends]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use after
    expected: {result: runs, exit_code: 23}
  - name: use_index_mut_2
    file: tests/use_index_mut_2.rs
    edition: 2021
    rules: [use.index-mut, use.element]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_index_mut_2_twin
  - name: use_index_mut_2_twin
    file: tests/use_index_mut_2_twin.rs
    edition: 2021
    rules: [use.index-mut, borrowck.loan-ends]
    references: [type.closure.capture.precision.wildcard.array-slice]
    observes: use after
    expected: {result: runs, exit_code: 23}
  - name: use_move_1
    file: tests/use_move_1.rs
    edition: 2021
    rules: [use.move, borrowck.disjoint, borrowck.moved]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: borrowck_moved_1_twin
  - name: use_move_2
    file: tests/use_move_2.rs
    edition: 2021
    rules: [use.move, borrowck.disjoint, borrowck.moved, use.copy-or-move]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: borrowck_moved_1_twin
  - name: use_nested_1
    file: tests/use_nested_1.rs
    edition: 2021
    rules: [use.nested, borrowck.disjoint, use.assign]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_nested_1_twin
  - name: use_nested_1_twin
    file: tests/use_nested_1_twin.rs
    edition: 2021
    rules: [use.nested, borrowck.loan-ends]
    references: [type.closure.capture.precedence]
    observes: use after
    expected: {result: runs, exit_code: 49}
  - name: use_nested_2
    file: tests/use_nested_2.rs
    edition: 2021
    rules: [use.nested, drop.with-closure, move.by-value, use.borrow, use.field, use.nested-copy]
    references: [type.closure.capture.precedence]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
  - name: use_nested_3
    file: tests/use_nested_3.rs
    edition: 2021
    rules: [use.nested, escape.borrow, move.by-value, use.nested-copy]
    references: [type.closure.capture.precedence]
    observes: static
    expected: {result: runs, exit_code: 23}
  - name: use_nested_4
    file: tests/use_nested_4.rs
    edition: 2021
    rules: [use.nested, borrowck.disjoint, borrowck.moved, move.by-value, use.borrow, use.nested-copy]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: rejected, line: 14, first_line: 14, last_line: 14}
    twin: use_nested_4_twin
  - name: use_nested_4_twin
    file: tests/use_nested_4_twin.rs
    edition: 2021
    rules: [use.nested, borrowck.disjoint, use.field]
    references: [type.closure.capture.precedence]
    observes: use beside
    expected: {result: runs, exit_code: 23}
  - name: use_nested_copy_1
    file: tests/use_nested_copy_1.rs
    edition: 2021
    rules: [use.nested-copy, kind.fn-once]
    references: [type.closure.capture.copy]
    observes: Fn
    expected: {result: runs, exit_code: 6}
  - name: use_nested_copy_2
    file: tests/use_nested_copy_2.rs
    edition: 2021
    rules: [use.nested-copy, borrowck.overwrite, use.copy, use.nested]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_nested_copy_2_twin
  - name: use_nested_copy_2_twin
    file: tests/use_nested_copy_2_twin.rs
    edition: 2021
    rules: [use.nested-copy, borrowck.loan-ends]
    references: [type.closure.capture.copy]
    observes: use after
    expected: {result: runs, exit_code: 20}
  - name: use_nested_copy_3
    file: tests/use_nested_copy_3.rs
    edition: 2021
    rules: [use.nested-copy, escape.borrow]
    references: [type.closure.capture.copy]
    observes: static
    expected: {result: runs, exit_code: 21}
  - name: use_nested_copy_4
    file: tests/use_nested_copy_4.rs
    edition: 2021
    rules: [use.nested-copy, borrowck.moved, use.move, use.nested]
    references: [type.closure.capture.copy]
    observes: use beside
    expected: {result: rejected, line: 11, first_line: 11, last_line: 11}
    twin: use_nested_copy_4_twin
  - name: use_nested_copy_4_twin
    file: tests/use_nested_copy_4_twin.rs
    edition: 2021
    rules: [use.nested-copy, borrowck.earlier-loan]
    references: [type.closure.capture.copy]
    observes: use before
    expected: {result: runs, exit_code: 28}
  - name: use_raw_borrow_1
    file: tests/use_raw_borrow_1.rs
    edition: 2021
    rules: [use.raw-borrow, borrowck.disjoint]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_raw_borrow_1_twin
  - name: use_raw_borrow_1_twin
    file: tests/use_raw_borrow_1_twin.rs
    edition: 2021
    rules: [use.raw-borrow, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 35}
  - name: use_raw_borrow_2
    file: tests/use_raw_borrow_2.rs
    edition: 2021
    rules: [use.raw-borrow, borrowck.readers]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: runs, exit_code: 35}
  - name: use_raw_borrow_mut_1
    file: tests/use_raw_borrow_mut_1.rs
    edition: 2021
    rules: [use.raw-borrow-mut, borrowck.disjoint]
    references: [type.closure.intro]
    observes: use beside
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
    twin: use_raw_borrow_mut_1_twin
  - name: use_raw_borrow_mut_1_twin
    file: tests/use_raw_borrow_mut_1_twin.rs
    edition: 2021
    rules: [use.raw-borrow-mut, borrowck.loan-ends]
    references: [type.closure.intro]
    observes: use after
    expected: {result: runs, exit_code: 20}
  - name: use_struct_update_1
    file: tests/use_struct_update_1.rs
    edition: 2021
    rules: [use.struct-update, borrowck.disjoint]
    references: [expr.struct.update.fields]
    observes: use beside
    expected: {result: runs, exit_code: 47}
  - name: use_struct_update_2
    file: tests/use_struct_update_2.rs
    edition: 2021
    rules: [use.struct-update, drop.with-closure, use.copy-or-move, use.move]
    references: [expr.struct.update.fields]
    observes: drops
    expected: {result: runs, exit_code: 0, stdout: '2.1'}
  rules:
    async.future:
      summary: An async closure's body is a future inside it, which borrows what it can. It is `move` only if the closure is both `move` and callable just once.
      references: [type.closure.async.traits.fn-family]
    async.input:
      summary: An async closure's future owns every argument, used or not.
      references: [type.closure.async.input]
    borrowck.behind-shared:
      summary: A borrow of something behind a `&` restricts nothing.
      references: []
    borrowck.copy:
      summary: Taking a `Copy` value is only a read.
      references: [expr.move.copy]
    borrowck.disjoint:
      summary: Two places are in each other's way only if one contains the other.
      references: []
    borrowck.earlier-loan:
      summary: A `let` keeps a borrow of a variable alive, unless a `&` or a raw pointer led to it.
      references: []
    borrowck.earlier-move:
      summary: Every capture, in any mode, must still hold its value when the closure is made.
      references: []
    borrowck.loan-ends:
      summary: A closure's borrows end with its last use.
      references: []
    borrowck.moved:
      summary: What is taken by value is gone for good, unless it is `Copy`.
      references: [expr.move.deinitialization]
    borrowck.overwrite:
      summary: Overwriting a reference leaves a borrow through it alone, unless a destructor could look.
      references: []
    borrowck.readers:
      summary: Reads do not disturb each other. A unique borrow is not a read.
      references: []
    borrowck.reinitialise:
      summary: Assigning to all of what was moved is allowed. A union's field counts as all of the union.
      references: [expr.move.deinitialization]
    drop.contents:
      summary: A `Box`, a `Vec` or an only `Rc` or `Arc` drops its contents. A `ManuallyDrop` does not.
      references: [destructors.manually-suppressing]
    drop.fields:
      summary: A value's own destructor runs first, and then its parts are dropped, first to last.
      references: [destructors.operation]
    drop.variables:
      summary: Variables are dropped in the reverse of the order in which they came into scope.
      references: [destructors.scope.intro]
    drop.with-closure:
      summary: What is captured by value is dropped with the closure, in order; the rest stays behind.
      references: [type.closure.drop-order]
    edition2018.mention:
      summary: Before 2021, naming a variable captures it, even if nothing is read.
      references: [type.closure.capture.precision.edition2018.wildcard]
    edition2018.move:
      summary: Before 2021, `move` takes every variable that is named.
      references: [type.closure.capture.precision.edition2018.move]
    edition2018.whole:
      summary: Before 2021, only whole variables are captured.
      references: [type.closure.capture.precision.edition2018.entirety, type.closure.capture.precision.edition2018.composite, type.closure.capture.precision.edition2018.drop-order]
    escape.behind-mutable:
      summary: Nor is what is behind a `&mut`. What is in a `Box` is.
      references: []
    escape.behind-shared:
      summary: What is behind a `&` is not the variable's, whatever lies on the way to it.
      references: [type.closure.capture.precision.dereference-shared]
    escape.borrow:
      summary: A closure cannot outlive a variable that it captures, or captures part of, by reference.
      references: [type.closure.capture.intro]
    escape.bound:
      summary: A scoped thread asks only for `Send`. Like a plain trait bound, it allows any borrow.
      references: [type.closure.traits.behavior]
    escape.captured-closure:
      summary: A closure that is captured by value brings its own borrows with it.
      references: []
    escape.destructor:
      summary: A destructor on the way to the first `&mut` could use it, so the borrow must end before.
      references: []
    kind.called:
      summary: A call goes by the first of `Fn`, `FnMut` and `FnOnce` that the callee has.
      references: [expr.call.trait]
    kind.expected:
      summary: A closure that is written where a call trait is asked for gets that one, and no better.
      references: []
    kind.fn-mut:
      summary: A body that writes to a capture, or through one, is not `Fn`.
      references: [type.closure.call.fn]
    kind.fn-once:
      summary: A body that moves out of a capture can run only once. `move` itself does not count.
      references: [type.closure.call.fn-mut]
    layout.align:
      summary: '`repr(align)` raises a struct''s alignment, and its size to a multiple of that.'
      references: [layout.repr.alignment.align]
    layout.array:
      summary: An array is as large as its elements.
      references: [layout.array]
    layout.fields:
      summary: A struct or a tuple is as large as its fields, plus at most their padding.
      references: [layout.repr.rust.layout]
    layout.pointer:
      summary: A pointer is one word, or two if what it points to has no fixed size.
      references: [layout.pointer.thin, layout.pointer.unsized]
    layout.primitive:
      summary: A number is as large as its name says, a `bool` one byte and a `char` four.
      references: [layout.primitive.size]
    layout.size:
      summary: A closure is as large as its captures, plus at most their padding.
      references: [type.closure.intro]
    layout.variants:
      summary: An enum or a union is as large as its largest variant, plus at most a tag.
      references: []
    lifetimes.own-copy:
      summary: What a closure takes by value or `use` is a new variable, whose lifetimes may be shorter. So writing a short borrow to it asks nothing of the original, unless that is behind a pointer.
      references: []
    lifetimes.unused-annotation:
      summary: '`let _: T = x` uses nothing, so the closure has no `x` to hold against `T`''s lifetimes.'
      references: []
    merge.mode:
      summary: The capture that remains has the strongest of the modes.
      references: [type.closure.capture.precision.shared-prefix]
    merge.prefix:
      summary: A place that is captured covers every place inside it.
      references: [type.closure.capture.precision.shared-prefix]
    migration.capture-order:
      summary: Drop order changes if 2021 stores a variable behind one that 2018 stores after it. The order is that of first use, and in 2018 whatever an inner closure names is used.
      references: []
    migration.drop-order:
      summary: Drop order changes if 2021 leaves behind any part, with a destructor, that 2018 takes.
      references: []
    migration.escape:
      summary: A closure that escapes in 2018 must still do so once it is migrated. So the lint must warn if it owned a variable, and would now borrow a part of that.
      references: []
    migration.fix:
      summary: The fix, `let _ = (&a, &b);`, must leave the variables in the order that they had in 2018. So it also names those that were captured before one that needs it.
      references: []
    migration.lifetimes:
      summary: A lifetime in a variable's type does not give it a destructor.
      references: []
    migration.nested:
      summary: In 2021 a closure holds what the closures inside it capture once they too are migrated.
      references: []
    migration.own-destructor:
      summary: Copying a field out of a `Drop` type leaves that type, and its destructor, behind.
      references: []
    migration.own-opaque:
      summary: Inside a function, its own `impl Trait` type is as good as the type behind it.
      references: []
    migration.significant:
      summary: The standard containers' destructors do not count, though those of their contents do.
      references: []
    migration.traits:
      summary: A closure may lose `Clone` or an auto trait that the whole variable has and a part lacks.
      references: []
    migration.unused:
      summary: Drop order changes if a `move` closure names a variable that 2021 does not capture at all.
      references: []
    mode.raw-pointer:
      summary: Writing through a raw pointer needs only to read the pointer.
      references: []
    mode.unique:
      summary: When a mutable borrow loses the dereference of a `&mut`, it need only be unique.
      references: [type.closure.unique-immutable]
    move.box:
      summary: A `move` closure takes a whole `Box`.
      references: [type.closure.capture.precision.box-move.read]
    move.by-value:
      summary: A `move` closure takes everything by value.
      references: [type.closure.capture.intro]
    move.reference:
      summary: A `move` closure takes a reference itself, not what is behind it.
      references: [type.closure.capture.precision.move-dereference]
    order.assignment:
      summary: An assignment uses its target first, but names the variables of its value first.
      references: []
    order.fields:
      summary: The parts of one variable are stored in the order in which the fields are declared.
      references: [type.closure.drop-order]
    order.variables:
      summary: Variables are stored in the order in which they are first used.
      references: [type.closure.drop-order]
    pattern.alternatives:
      summary: An or-pattern does what all of its alternatives do, even those that are never reached.
      references: []
    pattern.array-length:
      summary: An array's length is in its type, so it is not read.
      references: [type.closure.capture.precision.slice-patterns.arrays]
    pattern.binding-at:
      summary: The pattern after `@` is matched against the same place as the binding.
      references: [patterns.ident.scrutinized]
    pattern.binding-marker:
      summary: '`ref`, `ref mut` or `mut` on a binding overrides the default binding mode.'
      references: [patterns.ident.binding.default-mode]
    pattern.binding-mode:
      summary: Going through `&mut` makes `ref mut` the default, until a `&` makes it `ref` for good.
      references: [patterns.ident.binding.ref-mut]
    pattern.constant:
      summary: A constant reads all that it is compared with.
      references: []
    pattern.default-ref:
      summary: Past an unwritten `&`, a plain binding borrows.
      references: [patterns.ident.binding.ref]
    pattern.default-ref-mut:
      summary: Past unwritten `&mut`s only, a plain binding borrows mutably.
      references: [patterns.ident.binding.ref-mut]
    pattern.destructure:
      summary: Taking a tuple or a struct apart reads nothing by itself.
      references: [type.closure.capture.precision.wildcard.destructuring]
    pattern.discriminant:
      summary: Matching one of several variants reads the enum.
      references: [type.closure.capture.precision.discriminants.multiple-variant, type.closure.capture.precision.discriminants.reads]
    pattern.element:
      summary: An item of a slice pattern stands for some element, no matter which, or for a subslice.
      references: []
    pattern.guard:
      summary: A guard reads each binding of its arm in place.
      references: [expr.match.guard.shared-ref]
    pattern.if-let:
      summary: '`if let` and `while let` read what their pattern does; before 1.100, the whole scrutinee.'
      references: []
    pattern.initialized:
      summary: What is matched must hold a value when the closure is made, even if nothing reads it.
      references: [type.closure.capture.precision.wildcard.initialized]
    pattern.length-test:
      summary: There is a length to test only in a slice, and only if the pattern is more than a `..`.
      references: [type.closure.capture.precision.slice-patterns.slices]
    pattern.literal:
      summary: A literal reads what it is compared with.
      references: []
    pattern.non-exhaustive:
      summary: A `#[non_exhaustive]` enum counts as having several variants, in its own crate too.
      references: [type.closure.capture.precision.discriminants.non_exhaustive]
    pattern.non-exhaustive-foreign:
      summary: A `#[non_exhaustive]` enum of another crate counts as having several variants.
      references: [type.closure.capture.precision.discriminants.non_exhaustive]
    pattern.opaque:
      summary: A pattern that spells out a function's own `impl Trait` type sees the type behind it.
      references: []
    pattern.range:
      summary: A range reads the value, even if it covers the whole type.
      references: [type.closure.capture.precision.range-patterns.reads]
    pattern.rest:
      summary: Fields under `..` are not read.
      references: [type.closure.capture.precision.wildcard.fields]
    pattern.scrutinee:
      summary: "A `match` or a `let \u2026 else` reads only what its patterns do."
      references: [type.closure.capture.precision.wildcard.reads]
    pattern.single-variant:
      summary: Matching an enum's only variant reads nothing.
      references: [type.closure.capture.precision.discriminants.single-variant]
    pattern.slice-any-length:
      summary: '`[..]` fits every length, so it reads nothing.'
      references: [type.closure.capture.precision.slice-patterns.slices]
    pattern.slice-length:
      summary: A slice pattern reads the length, which counts as reading the slice.
      references: [type.closure.capture.precision.slice-patterns.slices]
    pattern.through-reference:
      summary: A pattern that tests or takes apart a value goes through the references that it lacks.
      references: [patterns.ident.binding.auto-deref]
    pattern.uninhabited-variants:
      summary: Variants that can have no value still count.
      references: [type.closure.capture.precision.discriminants.uninhabited-variants]
    pattern.variant-count:
      summary: An enum's definition decides whether there is a variant to test, whatever the pattern.
      references: [type.closure.capture.precision.discriminants.reads]
    pattern.wildcard:
      summary: '`_` reads nothing.'
      references: [type.closure.capture.precision.wildcard.reads]
    traits.bounds:
      summary: A type that is known only by its bounds has just those, and `Clone` if it has `Copy`.
      references: [type.impl-trait.param.intro]
    traits.derived:
      summary: A named type is `Clone` or `Copy` only if it says so, whatever its fields are.
      references: []
    traits.fn-pointer:
      summary: A closure coerces to a function pointer if it names no variable, captured or not.
      references: [type.closure.non-capturing]
    traits.hidden:
      summary: An `impl Trait` result has its hidden type's auto traits; at run time, it has all of them.
      references: []
    traits.implied:
      summary: An `Fn` is an `FnMut` too, and every closure is an `FnOnce`.
      references: [type.closure.call.intro]
    traits.lending:
      summary: An async closure is neither `Fn` nor `FnMut` if its future borrows from the closure. It does if it writes to a capture, or reads an owned one other than through a `&`.
      references: [type.closure.async.traits.fn-family, type.closure.async.traits.async-family]
    traits.parts:
      summary: What takes a trait from its parts has it only if all of them have.
      references: [type.closure.traits.behavior]
    traits.pointer:
      summary: A pointer or cell has a trait always, never, or if its contents have certain others.
      references: [lang-types.auto-traits.generic-impl, lang-types.auto-traits.negative]
    traits.stored:
      summary: A closure has the traits of a struct with a field for each capture.
      references: [type.closure.traits.behavior, type.closure.traits.intro]
    truncate.box-moved:
      summary: Moving out of a `Box` takes the whole `Box`.
      references: [type.closure.capture.precision.box-non-move.moved]
    truncate.drop:
      summary: What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole.
      references: []
    truncate.index:
      summary: An array or a slice is captured whole.
      references: [type.closure.capture.precision.wildcard.array-slice]
    truncate.packed:
      summary: A borrow stops at a packed struct, whatever the field's alignment. A move does not.
      references: [type.closure.capture.precision.unaligned]
    truncate.raw-pointer:
      summary: The path stops at the first raw pointer.
      references: [type.closure.capture.precision.raw-pointer-dereference]
    truncate.shared-reference:
      summary: If the last dereference is of a `&`, the fields after it are dropped.
      references: [type.closure.capture.precision.dereference-shared]
    truncate.union:
      summary: The path stops at the first union.
      references: [type.closure.capture.precision.union]
    unstable.dot-use:
      summary: '`x.use` borrows `x`, to copy or clone it there and then.'
      references: []
    unstable.nested-use:
      summary: Making a `use` closure borrows what it can copy or cheaply clone, and moves the rest.
      references: []
    unstable.never-pattern:
      summary: The pattern `!` reads its place.
      references: []
    unstable.pointer-pattern:
      summary: A `box` or deref pattern goes through a `Box` as `*` does. Any other pointer is borrowed.
      references: []
    unstable.use-closure:
      summary: A `use` closure captures the places that a `move` closure would, each by `use`.
      references: []
    use.assign:
      summary: Assigning borrows the target mutably.
      references: [type.closure.capture.precedence]
    use.assign-parts:
      summary: A destructuring assignment is a `let` of temporaries, then an assignment of each.
      references: [expr.assign.destructure.assignee]
    use.autoref:
      summary: An autoref or a reborrow as `&` is a shared borrow.
      references: []
    use.autoref-mut:
      summary: An autoref or a reborrow as `&mut` is a mutable borrow.
      references: []
    use.borrow:
      summary: '`&` and `ref` borrow a place.'
      references: [type.closure.capture.intro]
    use.borrow-mut:
      summary: '`&mut` and `ref mut` borrow mutably.'
      references: [type.closure.capture.intro]
    use.box-deref:
      summary: Going through a `Box` is part of the path, as going through a reference is.
      references: [type.closure.capture.precision.box-non-move.not-moved]
    use.call:
      summary: Calling an `Fn` borrows it.
      references: [expr.call.trait]
    use.call-mut:
      summary: Calling an `FnMut` borrows it mutably.
      references: [expr.call.trait]
    use.callee:
      summary: Calling a reference calls what is behind it.
      references: [expr.call.autoref-deref]
    use.compare:
      summary: A comparison borrows both sides.
      references: [expr.cmp.place]
    use.compound-assign:
      summary: '`+=` and its like borrow the target mutably.'
      references: [expr.compound-assign.intro]
    use.copy:
      summary: Copying a place only borrows it.
      references: [type.closure.capture.copy]
    use.copy-closure:
      summary: A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
      references: [type.closure.traits.behavior]
    use.copy-or-move:
      summary: Using a place's value copies it if its type is `Copy`, and otherwise moves it.
      references: [type.closure.capture.copy]
    use.deref:
      summary: An overloaded `*` is a call, which borrows the whole pointer.
      references: [type.closure.capture.precision.box-deref]
    use.deref-mut:
      summary: Writing through an overloaded `*` borrows the whole pointer mutably.
      references: [type.closure.capture.precision.box-deref]
    use.element:
      summary: An array or a slice is borrowed mutably just if an element may be changed. That is not so behind a raw pointer. It is so under a default binding mode of `ref mut` and in a cast to `*mut`,
        where an overloaded index is not asked to be mutable.
      references: [type.closure.capture.precision.wildcard.array-slice]
    use.field:
      summary: A field is a place of its own.
      references: [type.closure.capture.precision.intro, type.closure.capture.precision.capture-path, type.closure.capture.precision.place-projection]
    use.format:
      summary: A formatting macro borrows its arguments.
      references: []
    use.index:
      summary: Indexing borrows the whole container, be it an array.
      references: [type.closure.capture.precision.wildcard.array-slice]
    use.index-mut:
      summary: Writing to an element borrows the whole container mutably.
      references: [type.closure.capture.precision.wildcard.array-slice]
    use.move:
      summary: Moving a place takes it by value.
      references: [type.closure.capture.precedence]
    use.nested:
      summary: Making a closure uses what that closure captures, in the mode that it captures it.
      references: [type.closure.capture.precedence]
    use.nested-copy:
      summary: A `Copy` value that an inner closure takes is only copied, as far as the outer one goes.
      references: [type.closure.capture.copy]
    use.raw-borrow:
      summary: '`&raw const` counts as a shared borrow.'
      references: []
    use.raw-borrow-mut:
      summary: '`&raw mut` counts as a mutable borrow.'
      references: []
    use.struct-update:
      summary: '`..base` copies or moves the remaining fields one by one, not `base` itself.'
      references: [expr.struct.update.fields]
  mutants:
  - {rule: async.future, change: never, fails: async_future_1}
  - {rule: async.future, change: if `move`, fails: async_future_2}
  - {rule: async.input, change: 'off', fails: async_input_1}
  - {rule: borrowck.behind-shared, change: 'off', fails: borrowck_behind_shared_1}
  - {rule: borrowck.copy, change: 'off', fails: borrowck_copy_1}
  - {rule: borrowck.disjoint, change: any two parts, fails: borrowck_disjoint_1}
  - {rule: borrowck.disjoint, change: equal places only, fails: borrowck_disjoint_2}
  - {rule: borrowck.earlier-loan, change: 'off', fails: borrowck_earlier_loan_1}
  - {rule: borrowck.earlier-loan, change: for any statement, fails: borrowck_earlier_loan_2}
  - {rule: borrowck.earlier-loan, change: through any pointer, fails: borrowck_earlier_loan_3}
  - {rule: borrowck.earlier-move, change: 'off', fails: borrowck_earlier_move_1}
  - {rule: borrowck.earlier-move, change: only if by value, fails: borrowck_earlier_move_1}
  - {rule: borrowck.loan-ends, change: for ever, fails: borrowck_loan_ends_1}
  - {rule: borrowck.moved, change: 'off', fails: borrowck_moved_1}
  - {rule: borrowck.moved, change: '`Copy` too', fails: borrowck_moved_2}
  - {rule: borrowck.overwrite, change: 'off', fails: borrowck_overwrite_1}
  - {rule: borrowck.overwrite, change: for any assignment, fails: borrowck_overwrite_2}
  - {rule: borrowck.readers, change: 'off', fails: borrowck_readers_1}
  - {rule: borrowck.readers, change: unique is a read, fails: borrowck_readers_2}
  - {rule: borrowck.reinitialise, change: 'off', fails: borrowck_reinitialise_1}
  - {rule: drop.contents, change: 'off', fails: drop_contents_1}
  - {rule: drop.contents, change: for every constructor, fails: drop_contents_2}
  - {rule: drop.fields, change: last to first, fails: drop_fields_1}
  - {rule: drop.fields, change: its destructor last, fails: drop_fields_2}
  - {rule: drop.variables, change: first to last, fails: drop_variables_1}
  - {rule: drop.with-closure, change: 'off', fails: drop_with_closure_1}
  - {rule: drop.with-closure, change: in reverse, fails: drop_with_closure_2}
  - {rule: edition2018.mention, change: 'off', fails: edition2018_mention_1}
  - {rule: edition2018.mention, change: is Mutable, fails: edition2018_mention_2}
  - {rule: edition2018.move, change: 'off', fails: edition2018_move_1}
  - {rule: edition2018.move, change: is Immutable, fails: edition2018_move_1}
  - {rule: edition2018.whole, change: 'off', fails: edition2018_whole_1}
  - {rule: escape.behind-mutable, change: 'off', fails: escape_behind_mutable_1}
  - {rule: escape.behind-mutable, change: a `Box` too, fails: escape_behind_mutable_2}
  - {rule: escape.behind-shared, change: 'off', fails: escape_behind_shared_1}
  - {rule: escape.borrow, change: 'off', fails: escape_borrow_1}
  - {rule: escape.borrow, change: by value too, fails: escape_borrow_2}
  - {rule: escape.borrow, change: only by `&`, fails: escape_borrow_3}
  - {rule: escape.bound, change: a scoped thread is `'static`, fails: escape_bound_1}
  - {rule: escape.bound, change: always `Send`, fails: escape_bound_2}
  - {rule: escape.captured-closure, change: 'off', fails: escape_captured_closure_1}
  - {rule: escape.destructor, change: 'off', fails: escape_destructor_1}
  - {rule: kind.called, change: always `FnOnce`, fails: kind_called_1}
  - {rule: kind.called, change: '`FnMut` before `Fn`', fails: kind_called_1}
  - {rule: kind.called, change: not through a `Box`, fails: kind_called_2}
  - {rule: kind.expected, change: 'off', fails: kind_expected_1}
  - {rule: kind.fn-mut, change: 'off', fails: kind_fn_mut_1}
  - {rule: kind.fn-mut, change: not if unique, fails: kind_fn_mut_2}
  - {rule: kind.fn-once, change: 'off', fails: kind_fn_once_1}
  - {rule: kind.fn-once, change: always, fails: kind_fn_once_1_twin}
  - {rule: layout.align, change: 'off', fails: layout_align_1}
  - {rule: layout.array, change: one element, fails: layout_array_1}
  - {rule: layout.fields, change: no padding, reason: 'It only moves the bounds on a size. The model leaves padding and tags open, so no one size is due.'}
  - {rule: layout.pointer, change: always one, fails: layout_pointer_1}
  - {rule: layout.primitive, change: a word each, fails: layout_primitive_1}
  - {rule: layout.size, change: no padding, reason: 'It only moves the bounds on a size. The model leaves padding and tags open, so no one size is due.'}
  - {rule: layout.variants, change: no tag, reason: 'It only moves the bounds on a size. The model leaves padding and tags open, so no one size is due.'}
  - {rule: layout.variants, change: always a tag, reason: 'It only moves the bounds on a size. The model leaves padding and tags open, so no one size is due.'}
  - {rule: lifetimes.own-copy, change: 'off', fails: lifetimes_own_copy_1}
  - {rule: lifetimes.unused-annotation, change: 'off', fails: lifetimes_unused_annotation_1}
  - {rule: merge.mode, change: takes the weakest, fails: merge_mode_1}
  - {rule: merge.mode, change: keeps the ancestor's, fails: merge_mode_1}
  - {rule: merge.prefix, change: 'off', fails: merge_prefix_1}
  - {rule: migration.capture-order, change: every variable, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.drop-order, change: 'off', reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.drop-order, change: always, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.escape, change: never, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.fix, change: names nothing, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.fix, change: only the warned, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.lifetimes, change: a reference counts, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.nested, change: as in 2018, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.own-destructor, change: 'off', reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.own-opaque, change: has no destructor, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.significant, change: 'off', reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.traits, change: 'off', reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: migration.unused, change: without `move` too, reason: 'Only the migration lint shows it, and a compiler need not have that.'}
  - {rule: mode.raw-pointer, change: 'off', fails: mode_raw_pointer_1}
  - {rule: mode.unique, change: 'off', fails: mode_unique_1}
  - {rule: mode.unique, change: for any pointer, fails: mode_unique_2}
  - {rule: move.box, change: 'off', fails: move_box_1}
  - {rule: move.by-value, change: 'off', fails: move_by_value_1}
  - {rule: move.reference, change: 'off', fails: move_reference_1}
  - {rule: order.assignment, change: uses the value first, fails: order_assignment_1}
  - {rule: order.assignment, change: names the target first, fails: order_assignment_2}
  - {rule: order.fields, change: by first use, fails: order_fields_1}
  - {rule: order.variables, change: by declaration, fails: drop_with_closure_2}
  - {rule: pattern.alternatives, change: the first only, fails: pattern_alternatives_1}
  - {rule: pattern.array-length, change: reads, fails: pattern_array_length_1}
  - {rule: pattern.binding-at, change: 'off', fails: pattern_binding_at_1}
  - {rule: pattern.binding-marker, change: 'off', fails: pattern_binding_marker_1}
  - {rule: pattern.binding-marker, change: the default wins, fails: pattern_binding_marker_1}
  - {rule: pattern.binding-mode, change: always `ref`, fails: pattern_binding_mode_1}
  - {rule: pattern.binding-mode, change: always `ref mut`, fails: pattern_binding_mode_2}
  - {rule: pattern.binding-mode, change: the last reference decides, fails: pattern_binding_mode_3}
  - {rule: pattern.constant, change: 'off', fails: pattern_constant_1}
  - {rule: pattern.constant, change: is Mutable, fails: pattern_constant_2}
  - {rule: pattern.default-ref, change: 'off', fails: pattern_default_ref_1}
  - {rule: pattern.default-ref, change: is Mutable, fails: pattern_default_ref_2}
  - {rule: pattern.default-ref-mut, change: 'off', fails: pattern_default_ref_mut_1}
  - {rule: pattern.default-ref-mut, change: is Immutable, fails: pattern_default_ref_mut_2}
  - {rule: pattern.destructure, change: reads, fails: pattern_destructure_1}
  - {rule: pattern.discriminant, change: 'off', fails: pattern_discriminant_1}
  - {rule: pattern.discriminant, change: is Mutable, fails: pattern_discriminant_3}
  - {rule: pattern.element, change: a subslice is an element, reason: 'Only rustc''s dump shows it: the closure captures the same, and has the same traits.'}
  - {rule: pattern.guard, change: 'off', fails: pattern_guard_1}
  - {rule: pattern.guard, change: is Mutable, fails: pattern_guard_2}
  - {rule: pattern.if-let, change: writes, fails: pattern_if_let_1}
  - {rule: pattern.initialized, change: 'off', fails: pattern_initialized_1}
  - {rule: pattern.length-test, change: always, fails: pattern_length_test_1}
  - {rule: pattern.length-test, change: not if it has a `..`, fails: pattern_length_test_2}
  - {rule: pattern.literal, change: 'off', fails: pattern_literal_1}
  - {rule: pattern.literal, change: is Mutable, fails: pattern_literal_2}
  - {rule: pattern.non-exhaustive, change: 'off', fails: pattern_non_exhaustive_1}
  - {rule: pattern.non-exhaustive, change: is Mutable, fails: pattern_non_exhaustive_2}
  - {rule: pattern.non-exhaustive-foreign, change: 'off', reason: 'It takes a second crate, since stable `std` has no such enum of one variant, and a test is one file.'}
  - {rule: pattern.non-exhaustive-foreign, change: is Mutable, reason: 'It takes a second crate, since stable `std` has no such enum of one variant, and a test is one file.'}
  - {rule: pattern.opaque, change: sees the variable, fails: pattern_opaque_1}
  - {rule: pattern.range, change: 'off', fails: pattern_range_1}
  - {rule: pattern.range, change: is Mutable, fails: pattern_range_2}
  - {rule: pattern.rest, change: reads, fails: pattern_rest_1}
  - {rule: pattern.scrutinee, change: reads all of it, fails: pattern_scrutinee_1}
  - {rule: pattern.single-variant, change: reads, fails: pattern_single_variant_1}
  - {rule: pattern.slice-any-length, change: reads, fails: pattern_slice_any_length_1}
  - {rule: pattern.slice-length, change: 'off', fails: pattern_slice_length_1}
  - {rule: pattern.slice-length, change: is Mutable, fails: pattern_slice_length_2}
  - {rule: pattern.through-reference, change: not for a value, fails: pattern_through_reference_1}
  - {rule: pattern.through-reference, change: for a binding too, fails: pattern_through_reference_2}
  - {rule: pattern.uninhabited-variants, change: 'off', fails: pattern_uninhabited_variants_1}
  - {rule: pattern.uninhabited-variants, change: is Mutable, fails: pattern_uninhabited_variants_2}
  - {rule: pattern.variant-count, change: a struct has variants, fails: pattern_variant_count_1}
  - {rule: pattern.variant-count, change: only those with values, fails: pattern_variant_count_2}
  - {rule: pattern.wildcard, change: reads, fails: pattern_wildcard_1}
  - {rule: traits.bounds, change: every trait, fails: traits_bounds_1}
  - {rule: traits.derived, change: always, fails: traits_derived_1}
  - {rule: traits.derived, change: never, fails: traits_derived_2}
  - {rule: traits.fn-pointer, change: if nothing is captured, fails: traits_fn_pointer_1}
  - {rule: traits.hidden, change: auto traits only, fails: traits_hidden_1}
  - {rule: traits.implied, change: '`Fn` is not `FnMut`', fails: traits_implied_1}
  - {rule: traits.lending, change: 'off', fails: traits_lending_1}
  - {rule: traits.lending, change: always, fails: traits_lending_2}
  - {rule: traits.parts, change: if the first has, fails: traits_parts_1}
  - {rule: traits.pointer, change: '`&` is as its contents', fails: traits_pointer_1}
  - {rule: traits.pointer, change: '`&mut` is as its contents', fails: traits_pointer_2}
  - {rule: traits.pointer, change: '`*` is as its contents', fails: traits_pointer_3}
  - {rule: traits.pointer, change: '`Rc` is as its contents', fails: traits_pointer_4}
  - {rule: traits.pointer, change: '`Arc` is as its contents', fails: traits_pointer_5}
  - {rule: traits.pointer, change: '`Cell` is as its contents', fails: traits_pointer_5}
  - {rule: traits.stored, change: never a reference, fails: traits_stored_1}
  - {rule: truncate.box-moved, change: 'off', fails: truncate_box_moved_1}
  - {rule: truncate.drop, change: 'off', fails: truncate_drop_1}
  - {rule: truncate.drop, change: cuts `Copy` fields too, fails: truncate_drop_3}
  - {rule: truncate.index, change: 'off', fails: truncate_index_1}
  - {rule: truncate.packed, change: 'off', fails: truncate_packed_1}
  - {rule: truncate.packed, change: cuts moves too, fails: truncate_packed_2}
  - {rule: truncate.raw-pointer, change: 'off', fails: truncate_raw_pointer_1}
  - {rule: truncate.shared-reference, change: 'off', fails: truncate_shared_reference_1}
  - {rule: truncate.shared-reference, change: cuts at the first, fails: truncate_shared_reference_2}
  - {rule: truncate.shared-reference, change: cuts at any pointer, fails: truncate_shared_reference_3}
  - {rule: truncate.union, change: 'off', fails: truncate_union_1}
  - {rule: unstable.dot-use, change: 'off', reason: Only an unstable feature shows it.}
  - {rule: unstable.dot-use, change: is Mutable, reason: Only an unstable feature shows it.}
  - {rule: unstable.nested-use, change: always moves, reason: Only an unstable feature shows it.}
  - {rule: unstable.never-pattern, change: 'off', reason: Only an unstable feature shows it.}
  - {rule: unstable.never-pattern, change: is Mutable, reason: Only an unstable feature shows it.}
  - {rule: unstable.pointer-pattern, change: 'off', reason: Only an unstable feature shows it.}
  - {rule: unstable.pointer-pattern, change: for every pointer, reason: Only an unstable feature shows it.}
  - {rule: unstable.use-closure, change: 'off', reason: Only an unstable feature shows it.}
  - {rule: use.assign, change: 'off', fails: use_assign_1}
  - {rule: use.assign, change: is Immutable, fails: use_assign_2}
  - {rule: use.assign-parts, change: takes the whole value, fails: use_assign_parts_1}
  - {rule: use.assign-parts, change: assigns nothing, fails: use_assign_parts_3}
  - {rule: use.autoref, change: 'off', fails: use_autoref_1}
  - {rule: use.autoref, change: is Mutable, fails: use_autoref_2}
  - {rule: use.autoref-mut, change: 'off', fails: use_autoref_mut_1}
  - {rule: use.autoref-mut, change: is Immutable, fails: use_autoref_mut_1}
  - {rule: use.borrow, change: 'off', fails: use_borrow_1}
  - {rule: use.borrow, change: is Mutable, fails: use_borrow_2}
  - {rule: use.borrow-mut, change: 'off', fails: use_borrow_mut_1}
  - {rule: use.borrow-mut, change: is Immutable, fails: use_borrow_mut_1}
  - {rule: use.box-deref, change: 'off', fails: use_box_deref_1}
  - {rule: use.box-deref, change: for every pointer, fails: use_box_deref_2}
  - {rule: use.call, change: 'off', fails: use_call_1}
  - {rule: use.call, change: is Mutable, fails: use_call_2}
  - {rule: use.call-mut, change: 'off', fails: use_call_mut_1}
  - {rule: use.call-mut, change: is Immutable, fails: use_call_mut_1}
  - {rule: use.callee, change: 'off', fails: use_callee_1}
  - {rule: use.compare, change: 'off', fails: use_compare_1}
  - {rule: use.compare, change: is Mutable, fails: use_compare_2}
  - {rule: use.compound-assign, change: 'off', fails: use_compound_assign_1}
  - {rule: use.compound-assign, change: is Immutable, fails: use_compound_assign_1}
  - {rule: use.copy, change: 'off', fails: use_copy_1}
  - {rule: use.copy, change: is Mutable, fails: use_copy_2}
  - {rule: use.copy-closure, change: never, fails: use_copy_closure_1}
  - {rule: use.copy-closure, change: always, fails: use_copy_closure_3}
  - {rule: use.copy-or-move, change: always moves, fails: use_copy_or_move_1}
  - {rule: use.copy-or-move, change: always copies, fails: use_copy_or_move_3}
  - {rule: use.copy-or-move, change: copies only primitives, fails: use_copy_or_move_5}
  - {rule: use.deref, change: 'off', fails: use_deref_1}
  - {rule: use.deref, change: is Mutable, fails: use_deref_2}
  - {rule: use.deref-mut, change: 'off', fails: use_deref_mut_1}
  - {rule: use.deref-mut, change: is Immutable, fails: use_deref_mut_1}
  - {rule: use.element, change: never, fails: use_element_1}
  - {rule: use.field, change: 'off', fails: use_field_1}
  - {rule: use.format, change: 'off', fails: use_format_1}
  - {rule: use.format, change: is Mutable, fails: use_format_2}
  - {rule: use.index, change: 'off', fails: use_index_1}
  - {rule: use.index, change: is Mutable, fails: use_index_2}
  - {rule: use.index-mut, change: 'off', fails: use_index_mut_1}
  - {rule: use.index-mut, change: is Immutable, fails: use_index_mut_2}
  - {rule: use.move, change: 'off', fails: use_move_1}
  - {rule: use.move, change: is Immutable, fails: use_move_2}
  - {rule: use.nested, change: 'off', fails: use_nested_1}
  - {rule: use.nested, change: 'takes uses, not captures', fails: use_nested_2}
  - {rule: use.nested-copy, change: 'off', fails: use_nested_copy_1}
  - {rule: use.nested-copy, change: for any value, fails: use_nested_copy_3}
  - {rule: use.raw-borrow, change: 'off', fails: use_raw_borrow_1}
  - {rule: use.raw-borrow, change: is Mutable, fails: use_raw_borrow_2}
  - {rule: use.raw-borrow-mut, change: 'off', fails: use_raw_borrow_mut_1}
  - {rule: use.raw-borrow-mut, change: is Immutable, fails: use_raw_borrow_mut_1}
  - {rule: use.struct-update, change: takes every field, fails: use_struct_update_1}
  basics:
  - name: exit
    file: basics/exit.rs
    lacks: what even the smallest program needs
    expected: {result: runs, exit_code: 42}
    is_vital: true
  - name: variables
    file: basics/variables.rs
    lacks: variables and sums
    expected: {result: runs, exit_code: 7}
    is_vital: true
  - name: generics
    file: basics/generics.rs
    lacks: generic structs and references
    expected: {result: runs, exit_code: 9}
  - name: call_traits
    file: basics/call_traits.rs
    lacks: the `Fn` traits
    expected: {result: runs, exit_code: 5}
  - name: destructors
    file: basics/destructors.rs
    lacks: destructors, or C's `putchar`
    expected: {result: runs, exit_code: 3, stdout: '21'}
  - name: library
    file: basics/library.rs
    lacks: '`Box`, from `std`'
    expected: {result: runs, exit_code: 6}
  - name: types
    file: basics/types.rs
    lacks: a check of types
    expected: {result: rejected, line: 7, first_line: 7, last_line: 7}
  - name: moves
    file: basics/moves.rs
    lacks: a check of moves
    expected: {result: rejected, line: 10, first_line: 10, last_line: 10}
  - name: borrows
    file: basics/borrows.rs
    lacks: a check of borrows
    expected: {result: rejected, line: 9, first_line: 9, last_line: 9}
sources:
  async_future_1: |
    //@ edition: 2021
    //@ reference: type.closure.async.traits.fn-family
    // An async closure's body is a future inside it, which borrows what it can. It is `move` only if
    // the closure is both `move` and callable just once.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Own(u8);
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn look<T>(_: &T) {}
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Own(1);
        let mut y = Loud(2);
        let mut c = async move || (x, look(&y));
        let future = c();
        unsafe { putchar('+' as i32) };
        consume(future);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  async_future_2: |
    //@ edition: 2021
    //@ reference: type.closure.async.traits.fn-family
    // An async closure's body is a future inside it, which borrows what it can. It is `move` only if
    // the closure is both `move` and callable just once.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn look<T>(_: &T) {}
    fn needs<R, F: AsyncFn() -> R>(_: F) {}
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = async move || look(&x.0);
        needs(c);
        26
    }
    fn main() {
        unsafe { exit(test((Own(17), Own(31))) as i32) }
    }
  async_input_1: |
    //@ edition: 2021
    //@ reference: type.closure.async.input
    // An async closure's future owns every argument, used or not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut c = async |unused: Loud| {};
        let future = c(Loud(1));
        unsafe { putchar('+' as i32) };
        consume(future);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  borrowck_behind_shared_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A borrow of something behind a `&` restricts nothing.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &(u8, u8)) -> u8 {
        let mut c = || x.0;
        let p = &mut x;
        let got: u8 = c();
        got + (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&(17, 16)) as i32) }
    }
  borrowck_copy_1: |
    //@ edition: 2021
    //@ reference: expr.move.copy
    // Taking a `Copy` value is only a read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn consume<T>(_: T) {}
    fn test(mut x: (u8, u8)) -> u8 {
        let p = &x;
        let mut c = move || x.0;
        let got: u8 = c();
        consume(p);
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((27, 20)) as i32) }
    }
  borrowck_disjoint_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.intro
    //@ reference: type.closure.capture.precision.capture-path
    //@ reference: type.closure.capture.precision.place-projection
    // Two places are in each other's way only if one contains the other.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        let p = &x.1;
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  borrowck_disjoint_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Two places are in each other's way only if one contains the other.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        let p = &x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  borrowck_earlier_loan_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // A `let` keeps a borrow of a variable alive, unless a `&` or a raw pointer led to it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn consume<T>(_: T) {}
    fn test(mut x: (u8, u8)) -> u8 {
        let p = &x;
        let mut c = || x.0 = 23; //~ ERROR
        c();
        consume(p);
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  borrowck_earlier_loan_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A `let` keeps a borrow of a variable alive, unless a `&` or a raw pointer led to it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let p = x;
        let mut c = || x.0 = 23;
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  borrowck_earlier_loan_3: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A `let` keeps a borrow of a variable alive, unless a `&` or a raw pointer led to it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn touch<T>(_: &mut T) {}
    fn consume<T>(_: T) {}
    unsafe fn test(mut x: *const u8) -> u8 {
        let p = &*x;
        let mut c = || touch(&mut x);
        c();
        consume(p);
        *x
    }
    fn main() {
        unsafe { exit(test(&8) as i32) }
    }
  borrowck_earlier_move_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // Every capture, in any mode, must still hold its value when the closure is made.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let p = x;
        let mut c = || read(&x.0); //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test((Own(15), Own(10))) as i32) }
    }
  borrowck_earlier_move_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Every capture, in any mode, must still hold its value when the closure is made.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || read(&x.0);
        let got: u8 = c();
        let p = x;
        got
    }
    fn main() {
        unsafe { exit(test((Own(15), Own(10))) as i32) }
    }
  borrowck_loan_ends_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A closure's borrows end with its last use.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        c();
        let p = &x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  borrowck_moved_1: |
    //@ edition: 2021
    //@ reference: expr.move.deinitialization
    // What is taken by value is gone for good, unless it is `Copy`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0;
        let p = &x; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  borrowck_moved_1_twin: |
    //@ edition: 2021
    //@ reference: expr.move.deinitialization
    // What is taken by value is gone for good, unless it is `Copy`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0;
        let p = &x.1;
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  borrowck_moved_2: |
    //@ edition: 2021
    //@ reference: expr.move.deinitialization
    // What is taken by value is gone for good, unless it is `Copy`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = move || x.0;
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((27, 20)) as i32) }
    }
  borrowck_overwrite_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Overwriting a reference leaves a borrow through it alone, unless a destructor could look.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test<'a>(mut x: &'a mut u8, mut y: &'a mut u8) -> u8 {
        let mut c = || {
            *x = 30;
            *x
        };
        x = y;
        let got: u8 = c();
        got + *x
    }
    fn main() {
        unsafe { exit(test(&mut 14, &mut 27) as i32) }
    }
  borrowck_overwrite_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Overwriting a reference leaves a borrow through it alone, unless a destructor could look.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test<'a>(mut x: &'a mut u8, mut y: &'a mut u8) -> u8 {
        let mut c = || {
            *x = 30;
            *x
        };
        *x = 28; //~ ERROR
        let got: u8 = c();
        got + *x
    }
    fn main() {
        unsafe { exit(test(&mut 14, &mut 27) as i32) }
    }
  borrowck_overwrite_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Overwriting a reference leaves a borrow through it alone, unless a destructor could look.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test<'a>(mut x: &'a mut u8, mut y: &'a mut u8) -> u8 {
        let mut c = || {
            *x = 30;
            *x
        };
        let got: u8 = c();
        *x = 28;
        got + *x
    }
    fn main() {
        unsafe { exit(test(&mut 14, &mut 27) as i32) }
    }
  borrowck_readers_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Reads do not disturb each other. A unique borrow is not a read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  borrowck_readers_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.shared-prefix
    // Reads do not disturb each other. A unique borrow is not a read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(mut x: &mut u8) -> u8 {
        let mut c = || {
            *x = 17;
            look(&x);
        };
        let p = &x; //~ ERROR
        c();
        *x
    }
    fn main() {
        unsafe { exit(test(&mut 23) as i32) }
    }
  borrowck_readers_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Reads do not disturb each other. A unique borrow is not a read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(mut x: &mut u8) -> u8 {
        let mut c = || {
            *x = 17;
            look(&x);
        };
        c();
        let p = &x;
        *x
    }
    fn main() {
        unsafe { exit(test(&mut 23) as i32) }
    }
  borrowck_reinitialise_1: |
    //@ edition: 2021
    //@ reference: expr.move.deinitialization
    // Assigning to all of what was moved is allowed. A union's field counts as all of the union.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0;
        x.0 = Own(19);
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  drop_contents_1: |
    //@ edition: 2021
    //@ reference: destructors.manually-suppressing
    // A `Box`, a `Vec` or an only `Rc` or `Arc` drops its contents. A `ManuallyDrop` does not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Box::new(Loud(1)), Loud(2));
        let mut c = || x.0;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  drop_contents_2: |
    //@ edition: 2021
    //@ reference: destructors.manually-suppressing
    // A `Box`, a `Vec` or an only `Rc` or `Arc` drops its contents. A `ManuallyDrop` does not.
    #![allow(warnings)]
    use std::mem::ManuallyDrop;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (ManuallyDrop::new(Loud(1)), Loud(2));
        let mut c = || x.0;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  drop_fields_1: |
    //@ edition: 2021
    //@ reference: destructors.operation
    // A value's own destructor runs first, and then its parts are dropped, first to last.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = || x;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  drop_fields_2: |
    //@ edition: 2021
    //@ reference: destructors.operation
    // A value's own destructor runs first, and then its parts are dropped, first to last.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    struct Guard<T>(u8, T);
    impl<T> Drop for Guard<T> {
        fn drop(&mut self) {
            unsafe { putchar('G' as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Guard(1, Loud(2));
        let mut c = || x;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  drop_variables_1: |
    //@ edition: 2021
    //@ reference: destructors.scope.intro
    // Variables are dropped in the reverse of the order in which they came into scope.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn look<T>(_: &T) {}
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Loud(1);
        let mut y = Loud(2);
        let mut c = || look(&(&x, &y));
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  drop_with_closure_1: |
    //@ edition: 2021
    //@ reference: type.closure.drop-order
    // What is captured by value is dropped with the closure, in order; the rest stays behind.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = || x.1;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  drop_with_closure_2: |
    //@ edition: 2021
    //@ reference: type.closure.drop-order
    // What is captured by value is dropped with the closure, in order; the rest stays behind.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Loud(1);
        let mut y = Loud(2);
        let mut c = || (y, x);
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  edition2018_mention_1: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.wildcard
    // Before 2021, naming a variable captures it, even if nothing is read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || {
            let _ = x;
        };
        x = 10; //~ ERROR
        c();
        x
    }
    fn main() {
        unsafe { exit(test(16) as i32) }
    }
  edition2018_mention_1_twin: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.wildcard
    // Before 2021, naming a variable captures it, even if nothing is read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || {
            let _ = x;
        };
        c();
        x = 10;
        x
    }
    fn main() {
        unsafe { exit(test(16) as i32) }
    }
  edition2018_mention_2: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.wildcard
    // Before 2021, naming a variable captures it, even if nothing is read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || {
            let _ = x;
        };
        let p = &x;
        c();
        x
    }
    fn main() {
        unsafe { exit(test(16) as i32) }
    }
  edition2018_move_1: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.move
    // Before 2021, `move` takes every variable that is named.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: Own) -> u8 {
        let mut c = move || {
            let _ = x;
            6
        };
        let p = &x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Own(10)) as i32) }
    }
  edition2018_move_1_twin: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.move
    // Before 2021, `move` takes every variable that is named.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: Own) -> u8 {
        x.0 = 3;
        let mut c = move || {
            let _ = x;
            6
        };
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Own(10)) as i32) }
    }
  edition2018_move_2: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.move
    // Before 2021, `move` takes every variable that is named.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Loud(1);
        let mut c = move || {
            let _ = x;
        };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  edition2018_move_3: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.move
    // Before 2021, `move` takes every variable that is named.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut c = move || {
            let _ = x;
            6
        };
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Own(10)) as i32) }
    }
  edition2018_whole_1: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.entirety
    //@ reference: type.closure.capture.precision.edition2018.composite
    //@ reference: type.closure.capture.precision.edition2018.drop-order
    // Before 2021, only whole variables are captured.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        let p = &x.1; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  edition2018_whole_1_twin: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.entirety
    //@ reference: type.closure.capture.precision.edition2018.composite
    //@ reference: type.closure.capture.precision.edition2018.drop-order
    // Before 2021, only whole variables are captured.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        c();
        let p = &x.1;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  edition2018_whole_2: |
    //@ edition: 2018
    //@ reference: type.closure.capture.precision.edition2018.entirety
    //@ reference: type.closure.capture.precision.edition2018.composite
    //@ reference: type.closure.capture.precision.edition2018.drop-order
    // Before 2021, only whole variables are captured.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = || x.1;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  escape_behind_mutable_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Nor is what is behind a `&mut`. What is in a `Box` is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: &'static mut u8) -> u8 {
        let mut c = || {
            *x = 18;
            *x
        };
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(&mut *(&mut 3u8 as *mut u8)) as i32) }
    }
  escape_behind_mutable_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // Nor is what is behind a `&mut`. What is in a `Box` is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Box<u8>) -> u8 {
        let mut c = || *x = 12; //~ ERROR
        needs(c);
        7
    }
    fn main() {
        unsafe { exit(test(Box::new(2)) as i32) }
    }
  escape_behind_mutable_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Nor is what is behind a `&mut`. What is in a `Box` is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Box<u8>) -> u8 {
        let mut other = || *x = 12;
        other();
        let c = || {};
        needs(c);
        *x
    }
    fn main() {
        unsafe { exit(test(Box::new(2)) as i32) }
    }
  escape_behind_shared_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.dereference-shared
    // What is behind a `&` is not the variable's, whatever lies on the way to it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: &'static u8) -> u8 {
        let mut c = || *x;
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(&23) as i32) }
    }
  escape_borrow_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A closure cannot outlive a variable that it captures, or captures part of, by reference.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0; //~ ERROR
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  escape_borrow_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A closure cannot outlive a variable that it captures, or captures part of, by reference.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut other = || x.0;
        let got: u8 = other();
        let c = || {};
        needs(c);
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  escape_borrow_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A closure cannot outlive a variable that it captures, or captures part of, by reference.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0;
        let got: Own = needs(c);
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  escape_borrow_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A closure cannot outlive a variable that it captures, or captures part of, by reference.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23; //~ ERROR
        needs(c);
        17
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  escape_borrow_3_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A closure cannot outlive a variable that it captures, or captures part of, by reference.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut other = || x.0 = 23;
        other();
        let c = || {};
        needs(c);
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  escape_bound_1: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A scoped thread asks only for `Send`. Like a plain trait bound, it allows any borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn consume<T>(_: T) {}
    fn test(mut x: u8) -> u8 {
        let mut c = || x = 7;
        std::thread::scope(|scope| consume(scope.spawn(c)));
        x
    }
    fn main() {
        unsafe { exit(test(22) as i32) }
    }
  escape_bound_2: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A scoped thread asks only for `Send`. Like a plain trait bound, it allows any borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Clone + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || x = 7;
        needs(c); //~ ERROR
        x
    }
    fn main() {
        unsafe { exit(test(22) as i32) }
    }
  escape_bound_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A scoped thread asks only for `Send`. Like a plain trait bound, it allows any borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Clone + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: u8) -> u8 {
        let mut other = || x = 7;
        other();
        let c = || {};
        needs(c);
        x
    }
    fn main() {
        unsafe { exit(test(22) as i32) }
    }
  escape_captured_closure_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A closure that is captured by value brings its own borrows with it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: u8) -> u8 {
        let g = || x; //~ ERROR
        let mut c = move || g();
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(10) as i32) }
    }
  escape_captured_closure_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A closure that is captured by value brings its own borrows with it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: u8) -> u8 {
        let g = || x;
        let mut other = move || g();
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(10) as i32) }
    }
  escape_destructor_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A destructor on the way to the first `&mut` could use it, so the borrow must end before.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Holder(&'static mut u8);
    impl Drop for Holder {
        fn drop(&mut self) {}
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Holder) -> u8 {
        //~v ERROR
        let mut c = || {
            *x.0 = 6;
            *x.0
        };
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Holder(&mut *(&mut 12u8 as *mut u8))) as i32) }
    }
  escape_destructor_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A destructor on the way to the first `&mut` could use it, so the borrow must end before.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Holder(&'static mut u8);
    impl Drop for Holder {
        fn drop(&mut self) {}
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Holder) -> u8 {
        let mut other = || {
            *x.0 = 6;
            *x.0
        };
        let got: u8 = other();
        let c = || {};
        needs(c);
        got + *x.0
    }
    fn main() {
        unsafe { exit(test(Holder(&mut *(&mut 12u8 as *mut u8))) as i32) }
    }
  kind_called_1: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // A call goes by the first of `Fn`, `FnMut` and `FnOnce` that the callee has.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: impl Fn(u8) -> Own) -> u8 {
        let mut c = || x(10);
        let p = &x;
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Own) as i32) }
    }
  kind_called_2: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // A call goes by the first of `Fn`, `FnMut` and `FnOnce` that the callee has.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: Box<dyn FnMut(u8) -> Own>) -> u8 {
        let mut c = || x(14);
        let got: Own = c();
        let p = &x;
        got.0
    }
    fn main() {
        unsafe { exit(test(Box::new(Own)) as i32) }
    }
  kind_expected_1: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // A closure that is written where a call trait is asked for gets that one, and no better.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn as_fn_mut<F: FnMut() -> u8>(f: F) -> F {
        f
    }
    fn test() -> u8 {
        let mut g = as_fn_mut(|| 29);
        let mut c = || g();
        let p = &g; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  kind_expected_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A closure that is written where a call trait is asked for gets that one, and no better.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn as_fn_mut<F: FnMut() -> u8>(f: F) -> F {
        f
    }
    fn test() -> u8 {
        let mut g = as_fn_mut(|| 29);
        let mut c = || g();
        let got: u8 = c();
        let p = &g;
        got
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  kind_fn_mut_1: |
    //@ edition: 2021
    //@ reference: type.closure.call.fn
    // A body that writes to a capture, or through one, is not `Fn`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23; //~ ERROR
        needs(c);
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  kind_fn_mut_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.call.fn
    // A body that writes to a capture, or through one, is not `Fn`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut other = || x.0 = 23;
        other();
        let c = || {};
        needs(c);
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  kind_fn_mut_2: |
    //@ edition: 2021
    //@ reference: type.closure.call.fn
    // A body that writes to a capture, or through one, is not `Fn`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: &mut u8) -> u8 {
        //~v ERROR
        let mut c = || {
            (|| {
                *x = 17;
                look(&x);
            })()
        };
        needs(c);
        *x
    }
    fn main() {
        unsafe { exit(test(&mut 28) as i32) }
    }
  kind_fn_mut_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.call.fn
    // A body that writes to a capture, or through one, is not `Fn`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: &mut u8) -> u8 {
        let mut other = || {
            (|| {
                *x = 17;
                look(&x);
            })()
        };
        other();
        let c = || {};
        needs(c);
        *x
    }
    fn main() {
        unsafe { exit(test(&mut 28) as i32) }
    }
  kind_fn_once_1: |
    //@ edition: 2021
    //@ reference: type.closure.call.fn-mut
    // A body that moves out of a capture can run only once. `move` itself does not count.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0; //~ ERROR
        let got: Own = needs(c);
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  kind_fn_once_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.call.fn-mut
    // A body that moves out of a capture can run only once. `move` itself does not count.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut other = || x.0;
        let got: Own = other();
        let c = || {};
        needs(c);
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  kind_fn_once_2: |
    //@ edition: 2021
    //@ reference: type.closure.call.fn-mut
    // A body that moves out of a capture can run only once. `move` itself does not count.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut c = move || read(&x);
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Own(10)) as i32) }
    }
  layout_align_1: |
    //@ edition: 2021
    //@ reference: layout.repr.alignment.align
    // `repr(align)` raises a struct's alignment, and its size to a multiple of that.
    #![allow(warnings)]
    use std::mem::size_of_val;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    #[repr(align(4))]
    struct Wide(u8);
    fn test(mut x: Wide) -> u8 {
        let mut c = || x;
        size_of_val(&c) as u8
    }
    fn main() {
        unsafe { exit(test(Wide(25)) as i32) }
    }
  layout_array_1: |
    //@ edition: 2021
    //@ reference: layout.array
    // An array is as large as its elements.
    #![allow(warnings)]
    use std::mem::size_of_val;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 3]) -> u8 {
        let mut c = move || x;
        size_of_val(&c) as u8
    }
    fn main() {
        unsafe { exit(test([18, 12, 5]) as i32) }
    }
  layout_pointer_1: |
    //@ edition: 2021
    //@ reference: layout.pointer.thin
    //@ reference: layout.pointer.unsized
    // A pointer is one word, or two if what it points to has no fixed size.
    #![allow(warnings)]
    use std::mem::size_of_val;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &[u8]) -> u8 {
        let mut c = move || x;
        (size_of_val(&c) / size_of_val(&0usize)) as u8
    }
    fn main() {
        unsafe { exit(test(&[22, 29]) as i32) }
    }
  layout_primitive_1: |
    //@ edition: 2021
    //@ reference: layout.primitive.size
    // A number is as large as its name says, a `bool` one byte and a `char` four.
    #![allow(warnings)]
    use std::mem::size_of_val;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u16) -> u8 {
        let mut c = move || x;
        size_of_val(&c) as u8
    }
    fn main() {
        unsafe { exit(test(8u16) as i32) }
    }
  lifetimes_own_copy_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // What a closure takes by value or `use` is a new variable, whose lifetimes may be shorter. So
    // writing a short borrow to it asks nothing of the original, unless that is behind a pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test<'a>(mut long: &'static u8, mut short: &'a u8) -> u8 {
        let mut c = move || long = short;
        c();
        *long + *short
    }
    fn main() {
        unsafe { exit(test(&18, &30) as i32) }
    }
  lifetimes_unused_annotation_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // `let _: T = x` uses nothing, so the closure has no `x` to hold against `T`'s lifetimes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test<'a>(mut x: (&'a u8,)) -> u8 {
        let mut c = || {
            let _: (&'static u8,) = x;
        };
        c();
        *x.0
    }
    fn main() {
        unsafe { exit(test((&2,)) as i32) }
    }
  merge_mode_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.shared-prefix
    // The capture that remains has the strongest of the modes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            look(&x);
            x.0 = 18;
        };
        let p = &x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((5, 26)) as i32) }
    }
  merge_mode_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.shared-prefix
    // The capture that remains has the strongest of the modes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            look(&x);
            x.0 = 18;
        };
        c();
        let p = &x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((5, 26)) as i32) }
    }
  merge_mode_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.shared-prefix
    // The capture that remains has the strongest of the modes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn look<T>(_: &T) {}
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = || {
            look(&x);
            x.1
        };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  merge_prefix_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.shared-prefix
    // A place that is captured covers every place inside it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            look(&x);
            x.0 = 18;
        };
        let p = &x.1; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((5, 26)) as i32) }
    }
  merge_prefix_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.shared-prefix
    // A place that is captured covers every place inside it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            look(&x);
            x.0 = 18;
        };
        c();
        let p = &x.1;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((5, 26)) as i32) }
    }
  mode_raw_pointer_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Writing through a raw pointer needs only to read the pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    unsafe fn test(mut x: *mut u8) -> u8 {
        let mut c = || *x = 9;
        let p = &x;
        c();
        *x
    }
    fn main() {
        unsafe { exit(test(&mut 6) as i32) }
    }
  mode_raw_pointer_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // Writing through a raw pointer needs only to read the pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    #[repr(packed)]
    struct Handle(*mut u8);
    unsafe fn test(mut x: Handle) -> u8 {
        let mut c = || *x.0 = 26;
        let p = &x;
        c();
        *x.0
    }
    fn main() {
        unsafe { exit(test(Handle(&mut 26)) as i32) }
    }
  mode_unique_1: |
    //@ edition: 2021
    //@ reference: type.closure.unique-immutable
    // When a mutable borrow loses the dereference of a `&mut`, it need only be unique.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(x: &mut u8) -> u8 {
        let mut c = || {
            *x = 17;
            look(&x);
        };
        c();
        *x
    }
    fn main() {
        unsafe { exit(test(&mut 23) as i32) }
    }
  mode_unique_2: |
    //@ edition: 2021
    //@ reference: type.closure.unique-immutable
    // When a mutable borrow loses the dereference of a `&mut`, it need only be unique.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(x: Box<u8>) -> u8 {
        //~v ERROR
        let mut c = || {
            *x = 19;
            look(&x);
        };
        c();
        *x
    }
    fn main() {
        unsafe { exit(test(Box::new(18)) as i32) }
    }
  mode_unique_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.unique-immutable
    // When a mutable borrow loses the dereference of a `&mut`, it need only be unique.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn test(mut x: Box<u8>) -> u8 {
        let mut c = || {
            *x = 19;
            look(&x);
        };
        c();
        *x
    }
    fn main() {
        unsafe { exit(test(Box::new(18)) as i32) }
    }
  move_box_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-move.read
    // A `move` closure takes a whole `Box`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: Box<(u8, u8)>) -> u8 {
        let mut c = move || x.0;
        let p = &x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Box::new((10, 31))) as i32) }
    }
  move_box_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-move.read
    // A `move` closure takes a whole `Box`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: Box<(u8, u8)>) -> u8 {
        let p = *x;
        let mut c = move || x.0;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Box::new((10, 31))) as i32) }
    }
  move_box_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-move.read
    // A `move` closure takes a whole `Box`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Box::new((1, Loud(2)));
        let mut c = move || x.0;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  move_by_value_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A `move` closure takes everything by value.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = move || x.0;
        let p = &mut x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((27, 20)) as i32) }
    }
  move_by_value_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A `move` closure takes everything by value.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = move || read(&x.0);
        let p = &x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test((Own(16), Own(17))) as i32) }
    }
  move_by_value_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A `move` closure takes everything by value.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = move || read(&x.0);
        let p = &x.1;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test((Own(16), Own(17))) as i32) }
    }
  move_by_value_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A `move` closure takes everything by value.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn look<T>(_: &T) {}
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = move || look(&x.1);
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  move_reference_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.move-dereference
    // A `move` closure takes a reference itself, not what is behind it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = move || {
            x.0 = 10;
            x.0
        };
        let p = &x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(&mut (19, 8)) as i32) }
    }
  move_reference_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.move-dereference
    // A `move` closure takes a reference itself, not what is behind it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let p = *x;
        let mut c = move || {
            x.0 = 10;
            x.0
        };
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(&mut (19, 8)) as i32) }
    }
  order_assignment_1: |
    //@ edition: 2018
    //@ reference: type.closure.drop-order
    // An assignment uses its target first, but names the variables of its value first.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (1, Loud(2));
        let mut y = (3, Loud(4));
        let mut c = move || x.0 = y.0;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  order_assignment_2: |
    //@ edition: 2018
    //@ reference: type.closure.drop-order
    // An assignment uses its target first, but names the variables of its value first.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Loud(1);
        let mut y = Loud(2);
        let mut c = move || {
            *{
                let _ = x;
                &mut 0
            } = {
                let _ = y;
                1
            }
        };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  order_fields_1: |
    //@ edition: 2021
    //@ reference: type.closure.drop-order
    // The parts of one variable are stored in the order in which the fields are declared.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = || (x.1, x.0);
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  pattern_alternatives_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // An or-pattern does what all of its alternatives do, even those that are never reached.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let ((a, _) | (_, a)) = x;
            a
        };
        x.1 = 13; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((13, 6)) as i32) }
    }
  pattern_alternatives_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // An or-pattern does what all of its alternatives do, even those that are never reached.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let ((a, _) | (_, a)) = x;
            a
        };
        let got: u8 = c();
        x.1 = 13;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((13, 6)) as i32) }
    }
  pattern_array_length_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.arrays
    // An array's length is in its type, so it is not read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 1]) -> u8 {
        let mut c = || {
            let [_] = x;
        };
        let p = &mut x;
        c();
        x[0]
    }
    fn main() {
        unsafe { exit(test([6]) as i32) }
    }
  pattern_array_length_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.arrays
    // An array's length is in its type, so it is not read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8; 1]) -> u8 {
        let mut c = || match *x {
            [_] => {}
        };
        let p = &mut x;
        c();
        (*x)[0]
    }
    fn main() {
        unsafe { exit(test(&mut [16]) as i32) }
    }
  pattern_binding_at_1: |
    //@ edition: 2021
    //@ reference: patterns.ident.scrutinized
    // The pattern after `@` is matched against the same place as the binding.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let a @ (ref mut b, _) = x;
            a.1
        };
        let p = &x; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((23, 20)) as i32) }
    }
  pattern_binding_at_1_twin: |
    //@ edition: 2021
    //@ reference: patterns.ident.scrutinized
    // The pattern after `@` is matched against the same place as the binding.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let a @ (ref mut b, _) = x;
            a.1
        };
        let got: u8 = c();
        let p = &x;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((23, 20)) as i32) }
    }
  pattern_binding_marker_1: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.default-mode
    // `ref`, `ref mut` or `mut` on a binding overrides the default binding mode.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || {
            let (ref a, _) = x;
            *a
        };
        let p = &x;
        let got: u8 = c();
        got + (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (30, 24)) as i32) }
    }
  pattern_binding_marker_2: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.default-mode
    // `ref`, `ref mut` or `mut` on a binding overrides the default binding mode.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let (ref mut a, _) = x;
            *a = 32;
        };
        let p = &x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((25, 22)) as i32) }
    }
  pattern_binding_marker_2_twin: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.default-mode
    // `ref`, `ref mut` or `mut` on a binding overrides the default binding mode.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let (ref mut a, _) = x;
            *a = 32;
        };
        c();
        let p = &x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((25, 22)) as i32) }
    }
  pattern_binding_mode_1: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Going through `&mut` makes `ref mut` the default, until a `&` makes it `ref` for good.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a = 10;
        };
        let p = &x; //~ ERROR
        c();
        (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (27, 2)) as i32) }
    }
  pattern_binding_mode_1_twin: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Going through `&mut` makes `ref mut` the default, until a `&` makes it `ref` for good.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a = 10;
        };
        c();
        let p = &x;
        (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (27, 2)) as i32) }
    }
  pattern_binding_mode_2: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Going through `&mut` makes `ref mut` the default, until a `&` makes it `ref` for good.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn consume<T>(_: T) {}
    fn test(mut x: &(u8, u8)) -> u8 {
        let p = &x;
        let mut c = || {
            let (a, _) = x;
            *a
        };
        let got: u8 = c();
        consume(p);
        got + (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&(2, 15)) as i32) }
    }
  pattern_binding_mode_3: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Going through `&mut` makes `ref mut` the default, until a `&` makes it `ref` for good.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn consume<T>(_: T) {}
    fn test(mut x: &&mut (u8, u8)) -> u8 {
        let p = &x;
        let mut c = || {
            let (a, _) = x;
            *a
        };
        let got: u8 = c();
        consume(p);
        got + (**x).0 + (**x).1
    }
    fn main() {
        unsafe { exit(test(&&mut (31, 11)) as i32) }
    }
  pattern_constant_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A constant reads all that it is compared with.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    const ZERO: u8 = 0;
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (ZERO, _) => 14,
            _ => 18,
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((23, 5)) as i32) }
    }
  pattern_constant_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A constant reads all that it is compared with.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    const ZERO: u8 = 0;
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (ZERO, _) => 14,
            _ => 18,
        };
        let got: u8 = c();
        let p = &mut x;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((23, 5)) as i32) }
    }
  pattern_constant_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A constant reads all that it is compared with.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    const ZERO: u8 = 0;
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (ZERO, _) => 14,
            _ => 18,
        };
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((23, 5)) as i32) }
    }
  pattern_default_ref_1: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref
    // Past an unwritten `&`, a plain binding borrows.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn consume<T>(_: T) {}
    fn test(mut x: &(u8, u8)) -> u8 {
        let p = &mut x;
        //~v ERROR
        let mut c = || {
            let (a, _) = x;
            *a
        };
        let got: u8 = c();
        consume(p);
        got + (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&(2, 15)) as i32) }
    }
  pattern_default_ref_1_twin: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref
    // Past an unwritten `&`, a plain binding borrows.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &(u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a
        };
        let p = &mut x;
        let got: u8 = c();
        got + (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&(2, 15)) as i32) }
    }
  pattern_default_ref_2: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref
    // Past an unwritten `&`, a plain binding borrows.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: &(u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a
        };
        let got: u8 = needs(c);
        got + (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&(2, 15)) as i32) }
    }
  pattern_default_ref_mut_1: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Past unwritten `&mut`s only, a plain binding borrows mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a = 10;
        };
        let p = &mut x; //~ ERROR
        c();
        (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (27, 2)) as i32) }
    }
  pattern_default_ref_mut_1_twin: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Past unwritten `&mut`s only, a plain binding borrows mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a = 10;
        };
        c();
        let p = &mut x;
        (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (27, 2)) as i32) }
    }
  pattern_default_ref_mut_2: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Past unwritten `&mut`s only, a plain binding borrows mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a = 10;
        };
        let p = &*x; //~ ERROR
        c();
        (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (27, 2)) as i32) }
    }
  pattern_default_ref_mut_2_twin: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.ref-mut
    // Past unwritten `&mut`s only, a plain binding borrows mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || {
            let (a, _) = x;
            *a = 10;
        };
        c();
        let p = &*x;
        (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (27, 2)) as i32) }
    }
  pattern_destructure_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.destructuring
    // Taking a tuple or a struct apart reads nothing by itself.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let (_, _) = x;
        };
        let p = &mut x;
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((21, 17)) as i32) }
    }
  pattern_destructure_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.destructuring
    // Taking a tuple or a struct apart reads nothing by itself.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = move || {
            let (_, a) = x;
        };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  pattern_discriminant_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.multiple-variant
    //@ reference: type.closure.capture.precision.discriminants.reads
    // Matching one of several variants reads the enum.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Maybe<T> {
        Yes(T),
        No,
    }
    fn test(mut x: (Maybe<u8>, u8)) -> u8 {
        let mut c = || match x {
            (Maybe::No, _) => 6,
            _ => 32,
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.1
    }
    fn main() {
        unsafe { exit(test((Maybe::Yes(30), 2)) as i32) }
    }
  pattern_discriminant_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.multiple-variant
    //@ reference: type.closure.capture.precision.discriminants.reads
    // Matching one of several variants reads the enum.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Maybe<T> {
        Yes(T),
        No,
    }
    fn test(mut x: (Maybe<u8>, u8)) -> u8 {
        let mut c = || match x {
            (Maybe::No, _) => 6,
            _ => 32,
        };
        let got: u8 = c();
        let p = &mut x;
        got + x.1
    }
    fn main() {
        unsafe { exit(test((Maybe::Yes(30), 2)) as i32) }
    }
  pattern_discriminant_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.multiple-variant
    //@ reference: type.closure.capture.precision.discriminants.reads
    // Matching one of several variants reads the enum.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    enum Maybe<T> {
        Yes(T),
        No,
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Maybe::Yes(Loud(1));
        let mut c = move || match x {
            Maybe::No => 22,
            _ => 5,
        };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  pattern_discriminant_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.multiple-variant
    //@ reference: type.closure.capture.precision.discriminants.reads
    // Matching one of several variants reads the enum.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Maybe<T> {
        Yes(T),
        No,
    }
    fn test(mut x: (Maybe<u8>, u8)) -> u8 {
        let mut c = || match x {
            (Maybe::No, _) => 6,
            _ => 32,
        };
        let p = &x;
        let got: u8 = c();
        got + x.1
    }
    fn main() {
        unsafe { exit(test((Maybe::Yes(30), 2)) as i32) }
    }
  pattern_guard_1: |
    //@ edition: 2021
    //@ reference: expr.match.guard.shared-ref
    // A guard reads each binding of its arm in place.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    #[repr(packed)]
    struct Packed<T>(T, T);
    fn test(mut x: Packed<Own>) -> u8 {
        let mut c = || match x {
            Packed(a, _) if true => a.0,
            _ => 19,
        };
        let p = x.1; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Packed(Own(28), Own(22))) as i32) }
    }
  pattern_guard_1_twin: |
    //@ edition: 2021
    //@ reference: expr.match.guard.shared-ref
    // A guard reads each binding of its arm in place.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    #[repr(packed)]
    struct Packed<T>(T, T);
    fn test(mut x: Packed<Own>) -> u8 {
        let mut c = || match x {
            Packed(a, _) if true => a.0,
            _ => 19,
        };
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Packed(Own(28), Own(22))) as i32) }
    }
  pattern_guard_2: |
    //@ edition: 2021
    //@ reference: expr.match.guard.shared-ref
    // A guard reads each binding of its arm in place.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (a, _) if a > 0 => a,
            _ => 20,
        };
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((5, 11)) as i32) }
    }
  pattern_if_let_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // `if let` and `while let` read what their pattern does; before 1.100, the whole scrutinee.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || if let (0, _) = x { 13 } else { 18 };
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((24, 30)) as i32) }
    }
  pattern_initialized_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.initialized
    // What is matched must hold a value when the closure is made, even if nothing reads it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let p = x;
        //~v ERROR
        let mut c = || match x.0 {
            _ => 18,
        };
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test((Own(16), Own(21))) as i32) }
    }
  pattern_initialized_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.initialized
    // What is matched must hold a value when the closure is made, even if nothing reads it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || match x.0 {
            _ => 18,
        };
        let p = x;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test((Own(16), Own(21))) as i32) }
    }
  pattern_initialized_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.initialized
    // What is matched must hold a value when the closure is made, even if nothing reads it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    #[repr(packed)]
    struct Packed<T>(T, T);
    fn test(mut x: Packed<Own>) -> u8 {
        let p = x.1;
        let mut c = || {
            let a = x.0;
            a
        };
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Packed(Own(15), Own(18))) as i32) }
    }
  pattern_length_test_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.slices
    // There is a length to test only in a slice, and only if the pattern is more than a `..`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8]) -> u8 {
        let mut c = || {
            let [..] = x;
            17
        };
        let p = &mut x;
        let got: u8 = c();
        got + (*x)[0]
    }
    fn main() {
        unsafe { exit(test(&mut [21, 15]) as i32) }
    }
  pattern_length_test_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.slices
    // There is a length to test only in a slice, and only if the pattern is more than a `..`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8]) -> u8 {
        let mut c = || match x {
            [_, ..] => 20,
            _ => 32,
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + (*x)[0]
    }
    fn main() {
        unsafe { exit(test(&mut [17, 32]) as i32) }
    }
  pattern_length_test_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.slices
    // There is a length to test only in a slice, and only if the pattern is more than a `..`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8]) -> u8 {
        let mut c = || match x {
            [_, ..] => 20,
            _ => 32,
        };
        let got: u8 = c();
        let p = &mut x;
        got + (*x)[0]
    }
    fn main() {
        unsafe { exit(test(&mut [17, 32]) as i32) }
    }
  pattern_literal_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A literal reads what it is compared with.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (0, _) => 28,
            _ => 16,
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((31, 28)) as i32) }
    }
  pattern_literal_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A literal reads what it is compared with.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (0, _) => 28,
            _ => 16,
        };
        let got: u8 = c();
        let p = &mut x;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((31, 28)) as i32) }
    }
  pattern_literal_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A literal reads what it is compared with.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (0, _) => 28,
            _ => 16,
        };
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((31, 28)) as i32) }
    }
  pattern_non_exhaustive_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.non_exhaustive
    // A `#[non_exhaustive]` enum counts as having several variants, in its own crate too.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    #[non_exhaustive]
    enum Open {
        V(u8),
    }
    fn test(mut x: Open) -> u8 {
        let mut c = || {
            let Open::V(_) = x;
            22
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Open::V(29)) as i32) }
    }
  pattern_non_exhaustive_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.non_exhaustive
    // A `#[non_exhaustive]` enum counts as having several variants, in its own crate too.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    #[non_exhaustive]
    enum Open {
        V(u8),
    }
    fn test(mut x: Open) -> u8 {
        let mut c = || {
            let Open::V(_) = x;
            22
        };
        let got: u8 = c();
        let p = &mut x;
        got
    }
    fn main() {
        unsafe { exit(test(Open::V(29)) as i32) }
    }
  pattern_non_exhaustive_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.non_exhaustive
    // A `#[non_exhaustive]` enum counts as having several variants, in its own crate too.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    #[non_exhaustive]
    enum Open {
        V(u8),
    }
    fn test(mut x: Open) -> u8 {
        let mut c = || {
            let Open::V(_) = x;
            22
        };
        let p = &x;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Open::V(29)) as i32) }
    }
  pattern_opaque_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.intro
    //@ reference: type.closure.capture.precision.capture-path
    //@ reference: type.closure.capture.precision.place-projection
    // A pattern that spells out a function's own `impl Trait` type sees the type behind it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test() -> impl Sized {
        let mut x = (0u8, test());
        let mut c = move || {
            let (a, _) = x.1;
        };
        let p = &x.0;
        c();
        (Own(2), Own(27))
    }
    fn main() {
        unsafe { exit(3) }
    }
  pattern_opaque_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.intro
    //@ reference: type.closure.capture.precision.capture-path
    //@ reference: type.closure.capture.precision.place-projection
    // A pattern that spells out a function's own `impl Trait` type sees the type behind it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test() -> impl Sized {
        let mut x = (0u8, test());
        let mut c = move || {
            let (a, _) = x.1;
        };
        let p = &x.1; //~ ERROR
        c();
        (Own(2), Own(27))
    }
    fn main() {
        unsafe { exit(23) }
    }
  pattern_range_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.range-patterns.reads
    // A range reads the value, even if it covers the whole type.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (0..=9, _) => 25,
            _ => 14,
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((27, 30)) as i32) }
    }
  pattern_range_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.range-patterns.reads
    // A range reads the value, even if it covers the whole type.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (0..=9, _) => 25,
            _ => 14,
        };
        let got: u8 = c();
        let p = &mut x;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((27, 30)) as i32) }
    }
  pattern_range_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.range-patterns.reads
    // A range reads the value, even if it covers the whole type.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || match x {
            (0..=9, _) => 25,
            _ => 14,
        };
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((27, 30)) as i32) }
    }
  pattern_rest_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.fields
    // Fields under `..` are not read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || {
            let (a, ..) = x;
            a
        };
        x.1 = 28;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((24, 26)) as i32) }
    }
  pattern_rest_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.fields
    // Fields under `..` are not read.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = || {
            let (.., a) = x;
        };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  pattern_scrutinee_1: "//@ edition: 2021\n//@ reference: type.closure.capture.precision.wildcard.reads\n// A `match` or a `let \u2026 else` reads only what its patterns do.\n#![allow(warnings)]\nextern\
    \ \"C\" {\n    fn exit(code: i32) -> !;\n}\nfn test(mut x: (u8, u8)) -> u8 {\n    let mut c = || match x {\n        (a, _) => a,\n    };\n    x.1 = 2;\n    let got: u8 = c();\n    got + x.0 + x.1\n\
    }\nfn main() {\n    unsafe { exit(test((28, 31)) as i32) }\n}\n"
  pattern_scrutinee_2: "//@ edition: 2021\n//@ reference: type.closure.capture.precision.wildcard.reads\n// A `match` or a `let \u2026 else` reads only what its patterns do.\n#![allow(warnings)]\nextern\
    \ \"C\" {\n    fn exit(code: i32) -> !;\n}\nextern \"C\" {\n    fn putchar(byte: i32) -> i32;\n}\nstruct Loud(u8);\nimpl Drop for Loud {\n    fn drop(&mut self) {\n        unsafe { putchar('0' as i32\
    \ + self.0 as i32) };\n    }\n}\nfn consume<T>(_: T) {}\nfn test() {\n    let mut x = (Loud(1), Loud(2));\n    let mut c = || match x {\n        (_, a) => {}\n    };\n    consume(c);\n    unsafe { putchar('.'\
    \ as i32) };\n}\nfn main() {\n    test();\n    unsafe { exit(0) }\n}\n"
  pattern_single_variant_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.single-variant
    // Matching an enum's only variant reads nothing.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum One {
        V(u8, u8),
    }
    fn test(mut x: One) -> u8 {
        let mut c = || {
            let One::V(..) = x;
            28
        };
        let p = &mut x;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(One::V(6, 24)) as i32) }
    }
  pattern_slice_any_length_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.slices
    // `[..]` fits every length, so it reads nothing.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8]) -> u8 {
        let mut c = || {
            let [..] = x;
            17
        };
        let p = x;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(&mut [21, 15]) as i32) }
    }
  pattern_slice_length_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.slices
    // A slice pattern reads the length, which counts as reading the slice.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8]) -> u8 {
        let mut c = || match x {
            [] => 23,
            _ => 17,
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + (*x)[0]
    }
    fn main() {
        unsafe { exit(test(&mut [31, 21]) as i32) }
    }
  pattern_slice_length_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.slices
    // A slice pattern reads the length, which counts as reading the slice.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8]) -> u8 {
        let mut c = || match x {
            [] => 23,
            _ => 17,
        };
        let got: u8 = c();
        let p = &mut x;
        got + (*x)[0]
    }
    fn main() {
        unsafe { exit(test(&mut [31, 21]) as i32) }
    }
  pattern_slice_length_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.slice-patterns.slices
    // A slice pattern reads the length, which counts as reading the slice.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut [u8]) -> u8 {
        let mut c = || match x {
            [] => 23,
            _ => 17,
        };
        let p = &x;
        let got: u8 = c();
        got + (*x)[0]
    }
    fn main() {
        unsafe { exit(test(&mut [31, 21]) as i32) }
    }
  pattern_through_reference_1: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.auto-deref
    // A pattern that tests or takes apart a value goes through the references that it lacks.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &u8) -> u8 {
        let mut c = || match x {
            0 => 19,
            _ => 12,
        };
        let p = &mut x;
        let got: u8 = c();
        got + *x
    }
    fn main() {
        unsafe { exit(test(&32) as i32) }
    }
  pattern_through_reference_2: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.auto-deref
    // A pattern that tests or takes apart a value goes through the references that it lacks.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut u8) -> u8 {
        let mut c = || {
            let a = x;
            *a
        };
        let got: u8 = c();
        let p = &x; //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test(&mut 13) as i32) }
    }
  pattern_through_reference_2_twin: |
    //@ edition: 2021
    //@ reference: patterns.ident.binding.auto-deref
    // A pattern that tests or takes apart a value goes through the references that it lacks.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut u8) -> u8 {
        *x = 18;
        let mut c = || {
            let a = x;
            *a
        };
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(&mut 13) as i32) }
    }
  pattern_uninhabited_variants_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.uninhabited-variants
    // Variants that can have no value still count.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Two<T, U> {
        A(T),
        B(U),
    }
    enum Void {}
    fn test(mut x: Two<u8, Void>) -> u8 {
        let mut c = || {
            let Two::A(_) = x;
            31
        };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Two::A(23)) as i32) }
    }
  pattern_uninhabited_variants_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.uninhabited-variants
    // Variants that can have no value still count.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Two<T, U> {
        A(T),
        B(U),
    }
    enum Void {}
    fn test(mut x: Two<u8, Void>) -> u8 {
        let mut c = || {
            let Two::A(_) = x;
            31
        };
        let got: u8 = c();
        let p = &mut x;
        got
    }
    fn main() {
        unsafe { exit(test(Two::A(23)) as i32) }
    }
  pattern_uninhabited_variants_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.uninhabited-variants
    // Variants that can have no value still count.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Two<T, U> {
        A(T),
        B(U),
    }
    enum Void {}
    fn test(mut x: Two<u8, Void>) -> u8 {
        let mut c = || {
            let Two::A(_) = x;
            31
        };
        let p = &x;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Two::A(23)) as i32) }
    }
  pattern_variant_count_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.reads
    // An enum's definition decides whether there is a variant to test, whatever the pattern.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum One {
        V(u8, u8),
    }
    fn test(mut x: One) -> u8 {
        let mut c = || {
            let One::V(..) = x;
            28
        };
        let p = x;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(One::V(6, 24)) as i32) }
    }
  pattern_variant_count_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.reads
    // An enum's definition decides whether there is a variant to test, whatever the pattern.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Two<T, U> {
        A(T),
        B(U),
    }
    enum Void {}
    fn test(mut x: Two<u8, Void>) -> u8 {
        let mut c = || {
            let Two::A(_) = x;
            31
        };
        let p = x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Two::A(23)) as i32) }
    }
  pattern_variant_count_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.discriminants.reads
    // An enum's definition decides whether there is a variant to test, whatever the pattern.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    enum Two<T, U> {
        A(T),
        B(U),
    }
    enum Void {}
    fn test(mut x: Two<u8, Void>) -> u8 {
        let mut c = || {
            let Two::A(_) = x;
            31
        };
        let got: u8 = c();
        let p = x;
        got
    }
    fn main() {
        unsafe { exit(test(Two::A(23)) as i32) }
    }
  pattern_wildcard_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.reads
    // `_` reads nothing.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || {
            let _ = x;
        };
        x = 10;
        c();
        x
    }
    fn main() {
        unsafe { exit(test(16) as i32) }
    }
  pattern_wildcard_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.reads
    // `_` reads nothing.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Loud(1);
        let mut c = move || {
            let _ = x;
        };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  traits_bounds_1: |
    //@ edition: 2021
    //@ reference: type.impl-trait.param.intro
    // A type that is known only by its bounds has just those, and `Clone` if it has `Copy`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: impl Sized) -> u8 {
        let mut c = move || {
            look(&x);
            8
        };
        let got: u8 = needs(c); //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test(0) as i32) }
    }
  traits_bounds_1_twin: |
    //@ edition: 2021
    //@ reference: type.impl-trait.param.intro
    // A type that is known only by its bounds has just those, and `Clone` if it has `Copy`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: impl Sized) -> u8 {
        let mut other = move || {
            look(&x);
            8
        };
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(0) as i32) }
    }
  traits_derived_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // A named type is `Clone` or `Copy` only if it says so, whatever its fields are.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut c = move || read(&x);
        let got: u8 = needs(c); //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test(Own(10)) as i32) }
    }
  traits_derived_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A named type is `Clone` or `Copy` only if it says so, whatever its fields are.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut other = move || read(&x);
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Own(10)) as i32) }
    }
  traits_derived_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A named type is `Clone` or `Copy` only if it says so, whatever its fields are.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Plain(u8);
    impl Copy for Plain {}
    impl Clone for Plain {
        fn clone(&self) -> Plain {
            *self
        }
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Plain) -> u8 {
        let mut c = move || {
            look(&x);
            17
        };
        let got: u8 = needs(c);
        got + x.0
    }
    fn main() {
        unsafe { exit(test(Plain(13)) as i32) }
    }
  traits_fn_pointer_1: |
    //@ edition: 2021
    //@ reference: type.closure.non-capturing
    // A closure coerces to a function pointer if it names no variable, captured or not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || {
            let _ = x;
        };
        let pointer: fn() = c; //~ ERROR
        pointer();
        x
    }
    fn main() {
        unsafe { exit(test(16) as i32) }
    }
  traits_fn_pointer_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.non-capturing
    // A closure coerces to a function pointer if it names no variable, captured or not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut other = || {
            let _ = x;
        };
        other();
        let c = || {};
        let pointer: fn() = c;
        pointer();
        x
    }
    fn main() {
        unsafe { exit(test(16) as i32) }
    }
  traits_hidden_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // An `impl Trait` result has its hidden type's auto traits; at run time, it has all of them.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: impl Copy) -> u8 {
        let mut c = move || {
            look(&x);
            13
        };
        let got: u8 = needs(c); //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test(0u8) as i32) }
    }
  traits_hidden_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // An `impl Trait` result has its hidden type's auto traits; at run time, it has all of them.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: impl Copy) -> u8 {
        let mut other = move || {
            look(&x);
            13
        };
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(0u8) as i32) }
    }
  traits_implied_1: |
    //@ edition: 2021
    //@ reference: type.closure.call.intro
    // An `Fn` is an `FnMut` too, and every closure is an `FnOnce`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: FnMut() -> R>(mut f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        let got: u8 = needs(c);
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  traits_lending_1: |
    //@ edition: 2021
    //@ reference: type.closure.async.traits.fn-family
    //@ reference: type.closure.async.traits.async-family
    // An async closure is neither `Fn` nor `FnMut` if its future borrows from the closure. It does if
    // it writes to a capture, or reads an owned one other than through a `&`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn look<T>(_: &T) {}
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut c = async move || look(&x); //~ ERROR
        needs(c);
        29
    }
    fn main() {
        unsafe { exit(test(Own(6)) as i32) }
    }
  traits_lending_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.async.traits.fn-family
    //@ reference: type.closure.async.traits.async-family
    // An async closure is neither `Fn` nor `FnMut` if its future borrows from the closure. It does if
    // it writes to a capture, or reads an owned one other than through a `&`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn look<T>(_: &T) {}
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut other = async move || look(&x);
        other();
        let c = || {};
        needs(c);
        7
    }
    fn main() {
        unsafe { exit(test(Own(6)) as i32) }
    }
  traits_lending_2: |
    //@ edition: 2021
    //@ reference: type.closure.async.traits.fn-family
    //@ reference: type.closure.async.traits.async-family
    // An async closure is neither `Fn` nor `FnMut` if its future borrows from the closure. It does if
    // it writes to a capture, or reads an owned one other than through a `&`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn look<T>(_: &T) {}
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut c = async || look(&x);
        needs(c);
        x.0
    }
    fn main() {
        unsafe { exit(test(Own(27)) as i32) }
    }
  traits_parts_1: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // What takes a trait from its parts has it only if all of them have.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn look<T>(_: &T) {}
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, Own)) -> u8 {
        let mut c = move || {
            look(&x);
            26
        };
        let got: u8 = needs(c); //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test((14, Own(10))) as i32) }
    }
  traits_parts_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // What takes a trait from its parts has it only if all of them have.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn look<T>(_: &T) {}
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, Own)) -> u8 {
        let mut other = move || {
            look(&x);
            26
        };
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test((14, Own(10))) as i32) }
    }
  traits_pointer_1: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut c = || read(&x);
        let got: u8 = needs(c);
        got + x.0
    }
    fn main() {
        unsafe { exit(test(Own(19)) as i32) }
    }
  traits_pointer_2: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        needs(c); //~ ERROR
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  traits_pointer_2_twin: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut other = || x.0 = 23;
        other();
        let c = || {};
        needs(c);
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  traits_pointer_3: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    unsafe fn test(mut x: *const u8) -> u8 {
        let mut c = move || {
            look(&x);
            30
        };
        let got: u8 = needs(c); //~ ERROR
        got + *x
    }
    fn main() {
        unsafe { exit(test(&27) as i32) }
    }
  traits_pointer_3_twin: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    unsafe fn test(mut x: *const u8) -> u8 {
        let mut other = move || {
            look(&x);
            30
        };
        let got: u8 = other();
        let c = || {};
        needs(c);
        got + *x
    }
    fn main() {
        unsafe { exit(test(&27) as i32) }
    }
  traits_pointer_4: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    use std::rc::Rc;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Rc<u8>) -> u8 {
        let mut c = move || {
            look(&x);
            21
        };
        let got: u8 = needs(c); //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test(Rc::new(8)) as i32) }
    }
  traits_pointer_4_twin: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    use std::rc::Rc;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Rc<u8>) -> u8 {
        let mut other = move || {
            look(&x);
            21
        };
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Rc::new(8)) as i32) }
    }
  traits_pointer_5: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    use std::cell::Cell;
    use std::sync::Arc;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Arc<Cell<u8>>) -> u8 {
        let mut c = move || {
            look(&x);
            28
        };
        let got: u8 = needs(c); //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test(Arc::new(Cell::new(13))) as i32) }
    }
  traits_pointer_5_twin: |
    //@ edition: 2021
    //@ reference: lang-types.auto-traits.generic-impl
    //@ reference: lang-types.auto-traits.negative
    // A pointer or cell has a trait always, never, or if its contents have certain others.
    #![allow(warnings)]
    use std::cell::Cell;
    use std::sync::Arc;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Arc<Cell<u8>>) -> u8 {
        let mut other = move || {
            look(&x);
            28
        };
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Arc::new(Cell::new(13))) as i32) }
    }
  traits_stored_1: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    //@ reference: type.closure.traits.intro
    // A closure has the traits of a struct with a field for each capture.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn needs<R, F: Copy + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || read(&x.0);
        let got: u8 = needs(c);
        got + x.0 .0 + x.1 .0
    }
    fn main() {
        unsafe { exit(test((Own(15), Own(10))) as i32) }
    }
  traits_stored_2: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    //@ reference: type.closure.traits.intro
    // A closure has the traits of a struct with a field for each capture.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Clone + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        needs(c); //~ ERROR
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  traits_stored_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    //@ reference: type.closure.traits.intro
    // A closure has the traits of a struct with a field for each capture.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Clone + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut other = || x.0 = 23;
        other();
        let c = || {};
        needs(c);
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  truncate_box_moved_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-non-move.moved
    // Moving out of a `Box` takes the whole `Box`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: Box<(Own, u8)>) -> u8 {
        let mut c = || x.0;
        let p = &x.1; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Box::new((Own(18), 7))) as i32) }
    }
  truncate_box_moved_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-non-move.moved
    // Moving out of a `Box` takes the whole `Box`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: Box<(Own, u8)>) -> u8 {
        x.0 .0 = 14;
        let mut c = || x.0;
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Box::new((Own(18), 7))) as i32) }
    }
  truncate_drop_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    struct Guard<T>(u8, T);
    impl<T> Drop for Guard<T> {
        fn drop(&mut self) {}
    }
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: Guard<Own>) -> u8 {
        let mut c = move || read(&x.1);
        let p = &x.0; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Guard(8, Own(17))) as i32) }
    }
  truncate_drop_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    struct Guard<T>(u8, T);
    impl<T> Drop for Guard<T> {
        fn drop(&mut self) {}
    }
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: Guard<Own>) -> u8 {
        let mut c = move || read(&x.1);
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Guard(8, Own(17))) as i32) }
    }
  truncate_drop_2: |
    //@ edition: 2021
    //@ reference: type.closure.drop-order
    // What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Own(u8);
    struct Guard<T>(u8, T);
    impl<T> Drop for Guard<T> {
        fn drop(&mut self) {
            unsafe { putchar('G' as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test() {
        let mut x = Guard(1, Own(2));
        let mut c = move || read(&x.1);
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  truncate_drop_3: |
    //@ edition: 2021
    //@ reference: expr.move.deinitialization
    // What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    struct Guard<T>(u8, T);
    impl<T> Drop for Guard<T> {
        fn drop(&mut self) {}
    }
    fn test(mut x: Guard<Own>) -> u8 {
        let mut c = move || x.0;
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1 .0
    }
    fn main() {
        unsafe { exit(test(Guard(6, Own(7))) as i32) }
    }
  truncate_drop_4: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // What is not `Copy` cannot be moved out of a `Drop` type, so that type is taken whole.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Own(u8);
    struct Guard<T>(u8, T);
    impl<T> Drop for Guard<T> {
        fn drop(&mut self) {
            unsafe { putchar('G' as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Guard(1, Own(2));
        let mut c = move || x.0;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  truncate_index_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // An array or a slice is captured whole.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [(u8, u8); 1]) -> u8 {
        let mut c = || {
            let [(ref mut a, _)] = x;
            *a = 22;
        };
        let [(_, p)] = x; //~ ERROR
        c();
        x[0].0 + x[0].1
    }
    fn main() {
        unsafe { exit(test([(12, 4)]) as i32) }
    }
  truncate_index_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // An array or a slice is captured whole.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [(u8, u8); 1]) -> u8 {
        let mut c = || {
            let [(ref mut a, _)] = x;
            *a = 22;
        };
        c();
        let [(_, p)] = x;
        x[0].0 + x[0].1
    }
    fn main() {
        unsafe { exit(test([(12, 4)]) as i32) }
    }
  truncate_packed_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.unaligned
    // A borrow stops at a packed struct, whatever the field's alignment. A move does not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    #[repr(packed)]
    struct Packed<T>(T, T);
    fn test(mut x: Packed<u8>) -> u8 {
        let mut c = || x.0;
        x.1 = 27; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test(Packed(20, 30)) as i32) }
    }
  truncate_packed_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.unaligned
    // A borrow stops at a packed struct, whatever the field's alignment. A move does not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    #[repr(packed)]
    struct Packed<T>(T, T);
    fn test(mut x: Packed<u8>) -> u8 {
        let mut c = || x.0;
        let got: u8 = c();
        x.1 = 27;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test(Packed(20, 30)) as i32) }
    }
  truncate_packed_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.unaligned
    // A borrow stops at a packed struct, whatever the field's alignment. A move does not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    #[repr(packed)]
    struct Packed<T>(T, T);
    fn test(mut x: Packed<Own>) -> u8 {
        let mut c = || x.0;
        let p = x.1;
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Packed(Own(13), Own(19))) as i32) }
    }
  truncate_packed_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.unaligned
    // A borrow stops at a packed struct, whatever the field's alignment. A move does not.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    #[repr(packed)]
    struct Packed<T>(T, T);
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Packed(Loud(1), Loud(2));
        let mut c = || x.1;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  truncate_raw_pointer_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.raw-pointer-dereference
    // The path stops at the first raw pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    unsafe fn test(mut x: *const u8) -> u8 {
        let mut c = || *x;
        let got: u8 = needs(c); //~ ERROR
        got + *x
    }
    fn main() {
        unsafe { exit(test(&10) as i32) }
    }
  truncate_raw_pointer_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.raw-pointer-dereference
    // The path stops at the first raw pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    unsafe fn test(mut x: *const u8) -> u8 {
        let mut other = || *x;
        let got: u8 = other();
        let c = || {};
        needs(c);
        got + *x
    }
    fn main() {
        unsafe { exit(test(&10) as i32) }
    }
  truncate_shared_reference_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.dereference-shared
    // If the last dereference is of a `&`, the fields after it are dropped.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    unsafe fn test(mut x: &(u8, *const u8)) -> u8 {
        let mut c = || x.0;
        let got: u8 = needs(c); //~ ERROR
        got + (*x).0 + *(*x).1
    }
    fn main() {
        unsafe { exit(test(&(6, &30)) as i32) }
    }
  truncate_shared_reference_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.dereference-shared
    // If the last dereference is of a `&`, the fields after it are dropped.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    unsafe fn test(mut x: &(u8, *const u8)) -> u8 {
        let mut other = || x.0;
        let got: u8 = other();
        let c = || {};
        needs(c);
        got + (*x).0 + *(*x).1
    }
    fn main() {
        unsafe { exit(test(&(6, &30)) as i32) }
    }
  truncate_shared_reference_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.dereference-shared
    // If the last dereference is of a `&`, the fields after it are dropped.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    unsafe fn test(mut x: &(&u8, *const u8)) -> u8 {
        let mut c = || *x.0;
        let got: u8 = needs(c);
        got + *(*x).0 + *(*x).1
    }
    fn main() {
        unsafe { exit(test(&(&4, &19)) as i32) }
    }
  truncate_shared_reference_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.dereference-shared
    // If the last dereference is of a `&`, the fields after it are dropped.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: &mut (u8, u8)) -> u8 {
        let mut c = || x.0;
        x.1 = 8;
        let got: u8 = c();
        got + (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(&mut (25, 21)) as i32) }
    }
  truncate_union_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.union
    // The path stops at the first union.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    union Union {
        a: (u8, u8),
    }
    unsafe fn test(mut x: Union) -> u8 {
        let mut c = || x.a.0;
        x.a.1 = 6; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Union { a: (31, 23) }) as i32) }
    }
  truncate_union_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.union
    // The path stops at the first union.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    union Union {
        a: (u8, u8),
    }
    unsafe fn test(mut x: Union) -> u8 {
        let mut c = || x.a.0;
        let got: u8 = c();
        x.a.1 = 6;
        got
    }
    fn main() {
        unsafe { exit(test(Union { a: (31, 23) }) as i32) }
    }
  use_assign_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Assigning borrows the target mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        let p = &mut x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  use_assign_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Assigning borrows the target mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        c();
        let p = &mut x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  use_assign_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Assigning borrows the target mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        let p = x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  use_assign_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Assigning borrows the target mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        c();
        let p = x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  use_assign_parts_1: |
    //@ edition: 2021
    //@ reference: expr.assign.destructure.assignee
    // A destructuring assignment is a `let` of temporaries, then an assignment of each.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8), mut y: u8) -> u8 {
        let mut c = || (y, _) = x;
        x.1 = 2;
        c();
        x.0 + x.1 + y
    }
    fn main() {
        unsafe { exit(test((9, 27), 13) as i32) }
    }
  use_assign_parts_2: |
    //@ edition: 2021
    //@ reference: expr.assign.destructure.assignee
    // A destructuring assignment is a `let` of temporaries, then an assignment of each.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), 2);
        let mut c = || (_, _) = x;
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  use_assign_parts_3: |
    //@ edition: 2021
    //@ reference: expr.assign.destructure.assignee
    // A destructuring assignment is a `let` of temporaries, then an assignment of each.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8), mut y: u8) -> u8 {
        let mut c = || (y, _) = x;
        let p = &y; //~ ERROR
        c();
        x.0 + x.1 + y
    }
    fn main() {
        unsafe { exit(test((9, 27), 13) as i32) }
    }
  use_assign_parts_3_twin: |
    //@ edition: 2021
    //@ reference: expr.assign.destructure.assignee
    // A destructuring assignment is a `let` of temporaries, then an assignment of each.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8), mut y: u8) -> u8 {
        let mut c = || (y, _) = x;
        c();
        let p = &y;
        x.0 + x.1 + y
    }
    fn main() {
        unsafe { exit(test((9, 27), 13) as i32) }
    }
  use_autoref_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // An autoref or a reborrow as `&` is a shared borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Gauge(u8);
    impl Gauge {
        fn get(&self) -> u8 {
            self.0
        }
    }
    fn test(mut x: (Gauge, u8)) -> u8 {
        let mut c = || x.0.get();
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 .0 + x.1
    }
    fn main() {
        unsafe { exit(test((Gauge(5), 20)) as i32) }
    }
  use_autoref_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // An autoref or a reborrow as `&` is a shared borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Gauge(u8);
    impl Gauge {
        fn get(&self) -> u8 {
            self.0
        }
    }
    fn test(mut x: (Gauge, u8)) -> u8 {
        let mut c = || x.0.get();
        let got: u8 = c();
        let p = &mut x;
        got + x.0 .0 + x.1
    }
    fn main() {
        unsafe { exit(test((Gauge(5), 20)) as i32) }
    }
  use_autoref_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // An autoref or a reborrow as `&` is a shared borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Gauge(u8);
    impl Gauge {
        fn get(&self) -> u8 {
            self.0
        }
    }
    fn test(mut x: (Gauge, u8)) -> u8 {
        let mut c = || x.0.get();
        let p = &x;
        let got: u8 = c();
        got + x.0 .0 + x.1
    }
    fn main() {
        unsafe { exit(test((Gauge(5), 20)) as i32) }
    }
  use_autoref_mut_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // An autoref or a reborrow as `&mut` is a mutable borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Counter(u8);
    impl Counter {
        fn bump(&mut self) {
            self.0 += 1;
        }
    }
    fn test(mut x: (Counter, u8)) -> u8 {
        let mut c = || x.0.bump();
        let p = &x; //~ ERROR
        c();
        x.0 .0 + x.1
    }
    fn main() {
        unsafe { exit(test((Counter(7), 21)) as i32) }
    }
  use_autoref_mut_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // An autoref or a reborrow as `&mut` is a mutable borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Counter(u8);
    impl Counter {
        fn bump(&mut self) {
            self.0 += 1;
        }
    }
    fn test(mut x: (Counter, u8)) -> u8 {
        let mut c = || x.0.bump();
        c();
        let p = &x;
        x.0 .0 + x.1
    }
    fn main() {
        unsafe { exit(test((Counter(7), 21)) as i32) }
    }
  use_borrow_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // `&` and `ref` borrow a place.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || read(&x.0);
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 .0 + x.1 .0
    }
    fn main() {
        unsafe { exit(test((Own(15), Own(10))) as i32) }
    }
  use_borrow_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // `&` and `ref` borrow a place.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || read(&x.0);
        let got: u8 = c();
        let p = &mut x;
        got + x.0 .0 + x.1 .0
    }
    fn main() {
        unsafe { exit(test((Own(15), Own(10))) as i32) }
    }
  use_borrow_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // `&` and `ref` borrow a place.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || read(&x.0);
        let p = &x;
        let got: u8 = c();
        got + x.0 .0 + x.1 .0
    }
    fn main() {
        unsafe { exit(test((Own(15), Own(10))) as i32) }
    }
  use_borrow_mut_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // `&mut` and `ref mut` borrow mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || *&mut x.0 = 4;
        let p = &x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 12)) as i32) }
    }
  use_borrow_mut_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.intro
    // `&mut` and `ref mut` borrow mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || *&mut x.0 = 4;
        c();
        let p = &x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 12)) as i32) }
    }
  use_box_deref_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-non-move.not-moved
    // Going through a `Box` is part of the path, as going through a reference is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: Box<(u8, u8)>) -> u8 {
        let mut c = || x.0 = 13;
        let p = &x.1;
        c();
        (*x).0 + (*x).1
    }
    fn main() {
        unsafe { exit(test(Box::new((21, 9))) as i32) }
    }
  use_box_deref_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-non-move.not-moved
    // Going through a `Box` is part of the path, as going through a reference is.
    #![allow(warnings)]
    use std::rc::Rc;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Rc<u8>) -> u8 {
        let mut c = || *x;
        let got: u8 = needs(c); //~ ERROR
        got
    }
    fn main() {
        unsafe { exit(test(Rc::new(15)) as i32) }
    }
  use_box_deref_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-non-move.not-moved
    // Going through a `Box` is part of the path, as going through a reference is.
    #![allow(warnings)]
    use std::rc::Rc;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Send + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Rc<u8>) -> u8 {
        let mut other = || *x;
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Rc::new(15)) as i32) }
    }
  use_call_1: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // Calling an `Fn` borrows it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: impl Fn(u8) -> Own) -> u8 {
        let mut c = || x(10);
        let p = &mut x; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Own) as i32) }
    }
  use_call_1_twin: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // Calling an `Fn` borrows it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: impl Fn(u8) -> Own) -> u8 {
        let mut c = || x(10);
        let got: Own = c();
        let p = &mut x;
        got.0
    }
    fn main() {
        unsafe { exit(test(Own) as i32) }
    }
  use_call_2: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // Calling an `Fn` borrows it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn consume<T>(_: T) {}
    fn test(mut x: impl Fn(u8) -> Own) -> u8 {
        let p = &x;
        let mut c = || x(10);
        let got: Own = c();
        consume(p);
        got.0
    }
    fn main() {
        unsafe { exit(test(Own) as i32) }
    }
  use_call_mut_1: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // Calling an `FnMut` borrows it mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: impl FnMut(u8) -> Own) -> u8 {
        let mut c = || x(12);
        let p = &x; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Own) as i32) }
    }
  use_call_mut_1_twin: |
    //@ edition: 2021
    //@ reference: expr.call.trait
    // Calling an `FnMut` borrows it mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: impl FnMut(u8) -> Own) -> u8 {
        let mut c = || x(12);
        let got: Own = c();
        let p = &x;
        got.0
    }
    fn main() {
        unsafe { exit(test(Own) as i32) }
    }
  use_callee_1: |
    //@ edition: 2021
    //@ reference: expr.call.autoref-deref
    // Calling a reference calls what is behind it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: &dyn Fn(u8) -> Own) -> u8 {
        let mut c = || x(22);
        let p = &mut x;
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(&Own) as i32) }
    }
  use_compare_1: |
    //@ edition: 2021
    //@ reference: expr.cmp.place
    // A comparison borrows both sides.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || if x.0 == 0 { 5 } else { 22 };
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((25, 3)) as i32) }
    }
  use_compare_1_twin: |
    //@ edition: 2021
    //@ reference: expr.cmp.place
    // A comparison borrows both sides.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || if x.0 == 0 { 5 } else { 22 };
        let got: u8 = c();
        let p = &mut x;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((25, 3)) as i32) }
    }
  use_compare_2: |
    //@ edition: 2021
    //@ reference: expr.cmp.place
    // A comparison borrows both sides.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || if x.0 == 0 { 5 } else { 22 };
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((25, 3)) as i32) }
    }
  use_compound_assign_1: |
    //@ edition: 2021
    //@ reference: expr.compound-assign.intro
    // `+=` and its like borrow the target mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 += 19;
        let p = &x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((15, 10)) as i32) }
    }
  use_compound_assign_1_twin: |
    //@ edition: 2021
    //@ reference: expr.compound-assign.intro
    // `+=` and its like borrow the target mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 += 19;
        c();
        let p = &x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((15, 10)) as i32) }
    }
  use_copy_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Copying a place only borrows it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  use_copy_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Copying a place only borrows it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        let got: u8 = c();
        let p = &mut x;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  use_copy_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Copying a place only borrows it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        let p = x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  use_copy_closure_1: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut g = move || x;
        let mut c = || ({ g })();
        let p = &g;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(5) as i32) }
    }
  use_copy_closure_2: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: u8) -> u8 {
        let mut g = move || x;
        let mut c = || ({ g })(); //~ ERROR
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(5) as i32) }
    }
  use_copy_closure_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: u8) -> u8 {
        let mut g = move || x;
        let mut other = || ({ g })();
        let got: u8 = other();
        let c = || {};
        needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(5) as i32) }
    }
  use_copy_closure_3: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut g = move || read(&x);
        let mut c = || ({ g })();
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test(Own(31)) as i32) }
    }
  use_copy_closure_4: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: Own) -> u8 {
        let mut g = move || read(&x);
        let mut c = || ({ g })();
        let p = &g; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Own(31)) as i32) }
    }
  use_copy_closure_4_twin: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: Own) -> u8 {
        let mut g = move || read(&x);
        let mut c = || ({ g })();
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test(Own(31)) as i32) }
    }
  use_copy_closure_5: |
    //@ edition: 2021
    //@ reference: type.closure.traits.behavior
    // A closure is `Copy` if it holds only `&` borrows and `Copy` values. A future never is.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn look<T>(_: &T) {}
    fn hidden() -> impl Copy {}
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test() -> u8 {
        let x = hidden();
        let g = move || {
            look(&x);
            16
        };
        let mut c = || ({ g })();
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  use_copy_or_move_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        let got: u8 = needs(c);
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  use_copy_or_move_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        x.0 = 32; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  use_copy_or_move_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0;
        let got: u8 = c();
        x.0 = 32;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((26, 2)) as i32) }
    }
  use_copy_or_move_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {}
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (Loud, Loud)) -> u8 {
        let mut c = || x.1;
        let got: Loud = needs(c);
        got.0
    }
    fn main() {
        unsafe { exit(test((Loud(26), Loud(27))) as i32) }
    }
  use_copy_or_move_4: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0;
        let p = &x.0; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  use_copy_or_move_5: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Plain(u8);
    impl Copy for Plain {}
    impl Clone for Plain {
        fn clone(&self) -> Plain {
            *self
        }
    }
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Plain) -> u8 {
        let mut c = || x;
        let got: Plain = needs(c);
        got.0 + x.0
    }
    fn main() {
        unsafe { exit(test(Plain(16)) as i32) }
    }
  use_copy_or_move_6: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Plain(u8);
    impl Copy for Plain {}
    impl Clone for Plain {
        fn clone(&self) -> Plain {
            *self
        }
    }
    fn test(mut x: Plain) -> u8 {
        let mut c = || x;
        let p = &mut x; //~ ERROR
        let got: Plain = c();
        got.0 + x.0
    }
    fn main() {
        unsafe { exit(test(Plain(16)) as i32) }
    }
  use_copy_or_move_6_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // Using a place's value copies it if its type is `Copy`, and otherwise moves it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Plain(u8);
    impl Copy for Plain {}
    impl Clone for Plain {
        fn clone(&self) -> Plain {
            *self
        }
    }
    fn test(mut x: Plain) -> u8 {
        let mut c = || x;
        let got: Plain = c();
        let p = &mut x;
        got.0 + x.0
    }
    fn main() {
        unsafe { exit(test(Plain(16)) as i32) }
    }
  use_deref_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-deref
    // An overloaded `*` is a call, which borrows the whole pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Smart(u8, u8);
    impl std::ops::Deref for Smart {
        type Target = u8;
        fn deref(&self) -> &u8 {
            &self.0
        }
    }
    fn test(mut x: Smart) -> u8 {
        let mut c = || *x;
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test(Smart(17, 8)) as i32) }
    }
  use_deref_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-deref
    // An overloaded `*` is a call, which borrows the whole pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Smart(u8, u8);
    impl std::ops::Deref for Smart {
        type Target = u8;
        fn deref(&self) -> &u8 {
            &self.0
        }
    }
    fn test(mut x: Smart) -> u8 {
        let mut c = || *x;
        let got: u8 = c();
        let p = &mut x;
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test(Smart(17, 8)) as i32) }
    }
  use_deref_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-deref
    // An overloaded `*` is a call, which borrows the whole pointer.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Smart(u8, u8);
    impl std::ops::Deref for Smart {
        type Target = u8;
        fn deref(&self) -> &u8 {
            &self.0
        }
    }
    fn test(mut x: Smart) -> u8 {
        let mut c = || *x;
        let p = &x;
        let got: u8 = c();
        got + x.0 + x.1
    }
    fn main() {
        unsafe { exit(test(Smart(17, 8)) as i32) }
    }
  use_deref_mut_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-deref
    // Writing through an overloaded `*` borrows the whole pointer mutably.
    #![allow(warnings)]
    use std::mem::ManuallyDrop;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: ManuallyDrop<u8>) -> u8 {
        let mut c = || *x = 8;
        let p = &x; //~ ERROR
        c();
        *x
    }
    fn main() {
        unsafe { exit(test(ManuallyDrop::new(17)) as i32) }
    }
  use_deref_mut_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.box-deref
    // Writing through an overloaded `*` borrows the whole pointer mutably.
    #![allow(warnings)]
    use std::mem::ManuallyDrop;
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: ManuallyDrop<u8>) -> u8 {
        let mut c = || *x = 8;
        c();
        let p = &x;
        *x
    }
    fn main() {
        unsafe { exit(test(ManuallyDrop::new(17)) as i32) }
    }
  use_element_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // An array or a slice is borrowed mutably just if an element may be changed. That is not so behind
    // a raw pointer. It is so under a default binding mode of `ref mut` and in a cast to `*mut`, where
    // an overloaded index is not asked to be mutable.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0] = 23;
        let p = &x; //~ ERROR
        c();
        x[0]
    }
    fn main() {
        unsafe { exit(test([18, 15]) as i32) }
    }
  use_element_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // An array or a slice is borrowed mutably just if an element may be changed. That is not so behind
    // a raw pointer. It is so under a default binding mode of `ref mut` and in a cast to `*mut`, where
    // an overloaded index is not asked to be mutable.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0] = 23;
        c();
        let p = &x;
        x[0]
    }
    fn main() {
        unsafe { exit(test([18, 15]) as i32) }
    }
  use_element_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // An array or a slice is borrowed mutably just if an element may be changed. That is not so behind
    // a raw pointer. It is so under a default binding mode of `ref mut` and in a cast to `*mut`, where
    // an overloaded index is not asked to be mutable.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    unsafe fn test(mut x: [*mut u8; 1]) -> u8 {
        let mut c = || *x[0] = 9;
        let p = &x;
        c();
        *x[0]
    }
    fn main() {
        unsafe { exit(test([&mut 7]) as i32) }
    }
  use_field_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.intro
    //@ reference: type.closure.capture.precision.capture-path
    //@ reference: type.closure.capture.precision.place-projection
    // A field is a place of its own.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || x.0 = 23;
        x.1 = 26;
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((20, 4)) as i32) }
    }
  use_format_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A formatting macro borrows its arguments.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || format!("{}", x.0);
        let p = &mut x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((31, 30)) as i32) }
    }
  use_format_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A formatting macro borrows its arguments.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || format!("{}", x.0);
        c();
        let p = &mut x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((31, 30)) as i32) }
    }
  use_format_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // A formatting macro borrows its arguments.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || format!("{}", x.0);
        let p = &x;
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((31, 30)) as i32) }
    }
  use_index_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // Indexing borrows the whole container, be it an array.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0];
        let p = &mut x; //~ ERROR
        let got: u8 = c();
        got + x[0]
    }
    fn main() {
        unsafe { exit(test([24, 30]) as i32) }
    }
  use_index_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // Indexing borrows the whole container, be it an array.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0];
        let got: u8 = c();
        let p = &mut x;
        got + x[0]
    }
    fn main() {
        unsafe { exit(test([24, 30]) as i32) }
    }
  use_index_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // Indexing borrows the whole container, be it an array.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0];
        let p = &x;
        let got: u8 = c();
        got + x[0]
    }
    fn main() {
        unsafe { exit(test([24, 30]) as i32) }
    }
  use_index_mut_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // Writing to an element borrows the whole container mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0] = 23;
        let p = &mut x; //~ ERROR
        c();
        x[0]
    }
    fn main() {
        unsafe { exit(test([18, 15]) as i32) }
    }
  use_index_mut_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // Writing to an element borrows the whole container mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0] = 23;
        c();
        let p = &mut x;
        x[0]
    }
    fn main() {
        unsafe { exit(test([18, 15]) as i32) }
    }
  use_index_mut_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // Writing to an element borrows the whole container mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0] = 23;
        let p = x; //~ ERROR
        c();
        x[0]
    }
    fn main() {
        unsafe { exit(test([18, 15]) as i32) }
    }
  use_index_mut_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precision.wildcard.array-slice
    // Writing to an element borrows the whole container mutably.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: [u8; 2]) -> u8 {
        let mut c = || x[0] = 23;
        c();
        let p = x;
        x[0]
    }
    fn main() {
        unsafe { exit(test([18, 15]) as i32) }
    }
  use_move_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Moving a place takes it by value.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0;
        let p = &mut x; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  use_move_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Moving a place takes it by value.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || x.0;
        let p = &x.0 .0; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test((Own(19), Own(27))) as i32) }
    }
  use_nested_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Making a closure uses what that closure captures, in the mode that it captures it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || (|| x.0 = 24)();
        let p = &x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((24, 25)) as i32) }
    }
  use_nested_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Making a closure uses what that closure captures, in the mode that it captures it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || (|| x.0 = 24)();
        c();
        let p = &x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((24, 25)) as i32) }
    }
  use_nested_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Making a closure uses what that closure captures, in the mode that it captures it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn look<T>(_: &T) {}
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = (Loud(1), Loud(2));
        let mut c = || consume(move || look(&x.1));
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  use_nested_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Making a closure uses what that closure captures, in the mode that it captures it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || (move || read(&x.0))();
        let got: u8 = needs(c);
        got
    }
    fn main() {
        unsafe { exit(test((Own(23), Own(8))) as i32) }
    }
  use_nested_4: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Making a closure uses what that closure captures, in the mode that it captures it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || (move || read(&x.0))();
        let p = &x; //~ ERROR
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test((Own(23), Own(8))) as i32) }
    }
  use_nested_4_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.precedence
    // Making a closure uses what that closure captures, in the mode that it captures it.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn read(own: &Own) -> u8 {
        own.0
    }
    fn test(mut x: (Own, Own)) -> u8 {
        let mut c = || (move || read(&x.0))();
        let p = &x.1;
        let got: u8 = c();
        got
    }
    fn main() {
        unsafe { exit(test((Own(23), Own(8))) as i32) }
    }
  use_nested_copy_1: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // A `Copy` value that an inner closure takes is only copied, as far as the outer one goes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn needs<R, F: Fn() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || (move || x)();
        let got: u8 = needs(c);
        got + x
    }
    fn main() {
        unsafe { exit(test(3) as i32) }
    }
  use_nested_copy_2: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // A `Copy` value that an inner closure takes is only copied, as far as the outer one goes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || (move || x)();
        x = 17; //~ ERROR
        let got: u8 = c();
        got + x
    }
    fn main() {
        unsafe { exit(test(3) as i32) }
    }
  use_nested_copy_2_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // A `Copy` value that an inner closure takes is only copied, as far as the outer one goes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: u8) -> u8 {
        let mut c = || (move || x)();
        let got: u8 = c();
        x = 17;
        got + x
    }
    fn main() {
        unsafe { exit(test(3) as i32) }
    }
  use_nested_copy_3: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // A `Copy` value that an inner closure takes is only copied, as far as the outer one goes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn needs<R, F: 'static + FnOnce() -> R>(f: F) -> R {
        f()
    }
    fn test(mut x: Own) -> u8 {
        let mut c = || (move || x)();
        let got: Own = needs(c);
        got.0
    }
    fn main() {
        unsafe { exit(test(Own(21)) as i32) }
    }
  use_nested_copy_4: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // A `Copy` value that an inner closure takes is only copied, as far as the outer one goes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: Own) -> u8 {
        let mut c = || (move || x)();
        let p = &x; //~ ERROR
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Own(21)) as i32) }
    }
  use_nested_copy_4_twin: |
    //@ edition: 2021
    //@ reference: type.closure.capture.copy
    // A `Copy` value that an inner closure takes is only copied, as far as the outer one goes.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test(mut x: Own) -> u8 {
        x.0 = 28;
        let mut c = || (move || x)();
        let got: Own = c();
        got.0
    }
    fn main() {
        unsafe { exit(test(Own(21)) as i32) }
    }
  use_raw_borrow_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // `&raw const` counts as a shared borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || &raw const x.0;
        let p = &mut x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((19, 16)) as i32) }
    }
  use_raw_borrow_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // `&raw const` counts as a shared borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || &raw const x.0;
        c();
        let p = &mut x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((19, 16)) as i32) }
    }
  use_raw_borrow_2: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // `&raw const` counts as a shared borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || &raw const x.0;
        let p = &x;
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((19, 16)) as i32) }
    }
  use_raw_borrow_mut_1: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // `&raw mut` counts as a mutable borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || &raw mut x.0;
        let p = &x; //~ ERROR
        c();
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((10, 10)) as i32) }
    }
  use_raw_borrow_mut_1_twin: |
    //@ edition: 2021
    //@ reference: type.closure.intro
    // `&raw mut` counts as a mutable borrow.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test(mut x: (u8, u8)) -> u8 {
        let mut c = || &raw mut x.0;
        c();
        let p = &x;
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test((10, 10)) as i32) }
    }
  use_struct_update_1: |
    //@ edition: 2021
    //@ reference: expr.struct.update.fields
    // `..base` copies or moves the remaining fields one by one, not `base` itself.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    struct Pair<T>(T, T);
    fn test(mut x: Pair<Own>) -> u8 {
        let mut c = || Pair { 0: Own(20), ..x };
        let p = &x.0;
        let got: Pair<Own> = c();
        got.0 .0 + got.1 .0
    }
    fn main() {
        unsafe { exit(test(Pair(Own(19), Own(27))) as i32) }
    }
  use_struct_update_2: |
    //@ edition: 2021
    //@ reference: expr.struct.update.fields
    // `..base` copies or moves the remaining fields one by one, not `base` itself.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    struct Pair<T>(T, T);
    fn consume<T>(_: T) {}
    fn test() {
        let mut x = Pair(Loud(1), Loud(2));
        let mut c = || Pair { 0: Loud(3), ..x };
        consume(c);
        unsafe { putchar('.' as i32) };
    }
    fn main() {
        test();
        unsafe { exit(0) }
    }
  exit: |
    // A compiler that fails this lacks what even the smallest program needs.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test() -> u8 {
        42
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  variables: |
    // A compiler that fails this lacks variables and sums.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test() -> u8 {
        let mut x = 3;
        x = x + 4;
        x
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  generics: |
    // A compiler that fails this lacks generic structs and references.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Pair<T>(T, T);
    fn look<T>(_: &T) {}
    fn test() -> u8 {
        let mut x = Pair(3, 4);
        let p = &mut x;
        p.0 = 5;
        look(&x);
        x.0 + x.1
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  call_traits: |
    // A compiler that fails this lacks the `Fn` traits.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn call<F: FnOnce() -> u8>(f: F) -> u8 {
        f()
    }
    fn five() -> u8 {
        5
    }
    fn test() -> u8 {
        call(five)
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  destructors: |
    // A compiler that fails this lacks destructors, or C's `putchar`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    extern "C" {
        fn putchar(byte: i32) -> i32;
    }
    struct Loud(u8);
    impl Drop for Loud {
        fn drop(&mut self) {
            unsafe { putchar('0' as i32 + self.0 as i32) };
        }
    }
    fn test() -> u8 {
        let x = Loud(1);
        let y = Loud(2);
        3
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  library: |
    // A compiler that fails this lacks `Box`, from `std`.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test() -> u8 {
        *Box::new(6)
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  types: |
    // A compiler that fails this lacks a check of types.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test() -> u8 {
        let x: u8 = (); //~ ERROR
        2
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  moves: |
    // A compiler that fails this lacks a check of moves.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    struct Own(u8);
    fn test() -> u8 {
        let x = Own(2);
        let y = x;
        let z = x; //~ ERROR
        z.0
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
  borrows: |
    // A compiler that fails this lacks a check of borrows.
    #![allow(warnings)]
    extern "C" {
        fn exit(code: i32) -> !;
    }
    fn test() -> u8 {
        let mut x = 2;
        let p = &x;
        x = 3; //~ ERROR
        *p
    }
    fn main() {
        unsafe { exit(test() as i32) }
    }
