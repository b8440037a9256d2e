package org.coversmt.system.graph;

/** A move from one node of control to another. Nodes are numbered from zero. */
public record Edge(int from, Move move, int to) {}
