# The input is the arguments. The answers are every C, then every S.
from scipy.special import fresnel

s, c = fresnel(numbers)
report(lambda: fresnel(numbers, out=(s, c))[::-1])
