"""The worked example: the steel column of Owen's Exercise A.8."""

INPUTS = """Fs 5.98765 0.08733 lognorm
P1 500000 50000 loads norm
P2 559495 70173 loads gumbel
P3 559495 70173 loads gumbel
B 5.70373 0.01 lognorm
D 2.99076 0.09975 lognorm
H 5.70364 0.01667 lognorm
F0 30 10 norm
E 63.41 211877 weibull"""
OUTPUT = "reserve"
FORMULA = "Fs - (P1+P2+P3)/(B*D) * (1/2 + F0/H / (1 - (P1+P2+P3)*2*7500^2/(pi^2*E*B*D*H^2)))"
ABOUT = r"""
**The example** is the steel column of Owen's Exercise A.8. Its reserve is the yield stress less the
stress under three loads, in MPa. With $P = P_1 + P_2 + P_3$, a length $L$ of 7500 mm and the
buckling load $E_b = \pi^2 EBDH^2 / 2L^2$, it is

$$F_s - P \left( \frac{1}{2BD} + \frac{F_0 E_b}{BDH (E_b - P)} \right).$$
"""
