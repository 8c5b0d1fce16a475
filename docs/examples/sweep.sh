#!/bin/sh
# Certifies a family of integrals, a JSON line each, in order. Arguments go to GNU parallel.
seq 1 3 | parallel --keep-order --quote "$@" \
    landen integrate --json --exact --threads 1 -d 12 -e '1/(x^4 + {}*x^2 + 1)'
