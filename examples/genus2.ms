# The genus 2 curves y^2 = x^6 + a x^4 + b x^2 + 1 have a split Jacobian. Solve with --params j1,j2 --first 2.
#
# Their Igusa-Clebsch invariants, the usual sums of products of squared differences of the roots, are
#   I2 = -16 (ab + 15)
#   I4 = 4 (a^2 b^2 - 126 ab + 12 (a^3 + b^3) + 405)
#   I6 = -8 (3 a^3 b^3 - 53 a^2 b^2 - 2583 ab + (20 ab + 12)(a^3 + b^3) + 14985)
#   I10 = -64 d^2, where d is the discriminant of x^3 + a x^2 + b x + 1.
# We take j1 = I4/I2^2, j2 = I10/I2^5 and j3 = I6/I2^3. The elliptic curve y^2 = x^3 + a x^2 + b x + 1 has
# the invariant j, and w = 1/I2.
j1,j2,j3,j,a,b,d,w
0
-16 (a b + 15) w = 1,
d = a^2 b^2 + 18 a b - 4 (a^3 + b^3) - 27,
j1 = 4 (a^2 b^2 - 126 a b + 12 (a^3 + b^3) + 405) w^2,
j2 = -64 d^2 w^5,
j3 = -8 (3 a^3 b^3 - 53 a^2 b^2 - 2583 a b + (20 a b + 12)(a^3 + b^3) + 14985) w^3,
j d = 256 (a^2 - 3 b)^3
