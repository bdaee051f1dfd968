use cnf_macro::grammar;

grammar! {
    #[accepts("ab", "aab")]
    #[rejects("ba", "aabb")]
    struct G;
    S -> a S b | ε;
}

grammar! {
    #[accepts(7)]
    struct NoString;
    S -> a;
}

fn main() {}
