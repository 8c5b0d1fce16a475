\\ Calls landen from PARI/GP. Its JSON becomes a GP vector of keys and values in turn.
\\ The integrand goes through a file, since an iterate soon outgrows a command line.
landen(arguments, f) =
{
  my(file = externstr("mktemp")[1]);
  write(file, f);
  my(json = externstr(Str("landen ", arguments, " --json '", file, "' 2> /dev/null; rm '", file, "'"))[1]);
  my(as_gp = Map(["{", "["; "}", "]"; ":", ","]), c);
  my(answer = eval(concat([if (mapisdefined(as_gp, t, &c), c, t) | t <- Vec(json)])));
  if (field(answer, "status") != "ok", error(field(answer, "message")));
  answer;
}

field(object, key) = forstep (i = 1, #object, 2, if (object[i] == key, return(object[i + 1])));

transform(f, m) =
{
  my(answer = landen(Str("transform -m ", m), f));
  Pol(eval(field(answer, "numerator"))) / Pol(eval(field(answer, "denominator")));
}

integral(f, n) = eval(field(field(landen(Str("integrate -d ", n), f), "value"), "mid"));

g = transform(1/(x^2 + x + 2), 3);
print(g);
printf("%.20f by landen\n%.20f by intnum\n", integral(g, 30), intnum(t = -oo, oo, subst(g, x, t)));
