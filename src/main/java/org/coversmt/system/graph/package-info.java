/** Processes as graphs of control with formulas on their edges, and their exact preimages. */
@NullMarked
package org.coversmt.system.graph;

import org.jspecify.annotations.NullMarked;
