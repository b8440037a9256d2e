/**
 * The Java API of coversmt, and its only public package: every other package is internal and may change in any release.
 *
 * <p>Start from {@link org.coversmt.api.Solver}. A solver and all that it makes belong to one thread at a time, apart
 * from {@link org.coversmt.api.Solver#cancel()}. Solvers share nothing, so each thread can have its own.
 */
@NullMarked
package org.coversmt.api;

import org.jspecify.annotations.NullMarked;
