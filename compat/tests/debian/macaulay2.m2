-- Prints what Macaulay2's `roots` gives at 53 and 200 bits, for compare.py.

decimal = x -> format(0, -1, 0, 0, "e", toRR(300, x));

report = (name, f, bits) -> (
    print(name | ", " | toString bits | " bits");
    scan(roots(f, Precision => bits), z -> (
        assert(precision z == bits);
        print("disc " | decimal realPart z | " " | decimal imaginaryPart z | " " | decimal(abs z / 2^(bits - 4))))));

scan({53, 200}, bits -> (
    x := (QQ(monoid[t]))_0;
    report("rational", x^7 - 2/3*x^3 + 5*x - 1/7, bits);
    report("Wilkinson", product(1..20, k -> x - k), bits);
    report("double root", (x - 1)^2 * (x^2 + 3), bits);
    report("degree 300", sum(0..300, k -> (k^2 % 37 - 37/2) * x^k), bits);
    x = (ZZ(monoid[t]))_0;
    report("integer", x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1, bits);
    x = (RR_bits(monoid[t]))_0;
    report("real", x^5 - sqrt(numeric(bits, 2)) * x + 1/4, bits);
    x = (CC_bits(monoid[t]))_0;
    report("complex", x^4 + toCC(bits, 1, 2) * x - 3, bits)));
