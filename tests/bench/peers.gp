\\ The benchmark's peers in PARI/GP. None of them is certified.

sum_residues(B, A, roots) =
{
  my(slope = deriv(A));
  -2 * Pi * sum(k = 1, #roots, imag(subst(B, x, roots[k]) / subst(slope, x, roots[k])));
}

above_the_line(A) = [z | z <- polroots(A), imag(z) > 0];

with_polroots(B, A, n) = localprec(n + 20); sum_residues(B, A, above_the_line(A));

\\ One Newton step doubles the digits, and needs the slope to only half of them.
polish(A, slope, z, n) =
{
  if (n <= 50, return(z));
  my(rough = polish(A, slope, z, n \ 2 + 10), padded = precision(rough, n));
  padded - subst(A, x, padded) / subst(slope, x, rough);
}

with_newton(B, A, n) =
{
  localprec(60);
  my(slope = deriv(A), roots = [polish(A, slope, z, n + 30) | z <- above_the_line(A)]);
  localprec(n + 20);
  sum_residues(B, A, roots);
}

\\ The denominator of n exact steps of order m, without the numerator and without printing.
by_resultants(A, m, n) =
{
  my(power = (x + I)^m, pencil = real(power) - 'y * imag(power));
  for (k = 1, n, A = subst(polresultant(A, pencil, x), 'y, x); A /= content(A) * sign(pollead(A)));
  A;
}
