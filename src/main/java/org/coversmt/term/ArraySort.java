package org.coversmt.term;

/** The parts and the operations of an array sort. The solver's own {@code difference} is an index at which two arrays differ, if they do. */
public record ArraySort(Sort index, Sort element, Symbol select, Symbol store, Symbol constant, Symbol difference) {}
