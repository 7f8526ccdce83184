//! Can "x divides y" be said with gcd alone, among the divisors of 6? And can "x is a prime"?

use qfdef::{Answer, Budget, Options, Outcome, Request, StructureBuilder};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut divisors = StructureBuilder::new("D6", ["1", "2", "3", "6"])?;
    divisors.operation(
        "gcd",
        2,
        vec![0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0, 1, 2, 3],
    )?;

    let mut request = Request::default();
    request
        .targets
        .push("Divides(x,y) := exists z (gcd(y,z) = x)".parse()?);
    request.targets.push("Prime := {2, 3}".parse()?);
    let tasks = request.pose([(0, divisors.build()?)])?;
    let (options, budget) = (Options::default(), Budget::default());

    let (question, answer) = tasks[0].decide(&options, &budget)?;
    assert!(matches!(answer, Answer::Definable { .. }));
    assert_eq!(qfdef::check(&question, &answer, &budget), Outcome::Holds);

    let text = qfdef::backend("text").ok_or("no such format")?;
    let mut document = text.document(&Default::default(), std::io::stdout());
    document.write(&question, &answer)?;
    document.finish()?;

    let (_, answer) = tasks[1].decide(&options, &budget)?;
    assert!(matches!(answer, Answer::NotDefinable(_)));
    Ok(())
}
