"""Prints the seconds that scipy takes to assign the square matrix of doubles in a file."""
import sys, time
import numpy
from scipy.optimize import linear_sum_assignment

costs = numpy.fromfile(sys.argv[1]).reshape(int(sys.argv[2]), -1)
start = time.perf_counter()
rows, columns = linear_sum_assignment(costs)
print(time.perf_counter() - start, costs[rows, columns].sum())
