namespace NoiseValidation.Results.Procedures;

/// <summary>How a departure's flown procedure compares with its declared one, or why that cannot be told.</summary>
internal enum ProcedureStatus
{
    // The flown procedure is not known.
    [Word("fewer than two profiles are at hand for its type")]
    TooFewProfiles,

    [Word("the track does not show the climb from 180 to 1050 m")]
    ClimbNotSeen,

    [Word("no profile at hand climbs high enough")]
    NoProfileHighEnough,

    // It is known, and there is nothing to compare it with.
    [Word("none is declared")]
    NoneDeclared,

    [Word("the declared one is not at hand")]
    DeclaredNotAtHand,

    // Both are known.
    [Word("as declared")]
    AsDeclared,

    [Word("not as declared")]
    NotAsDeclared,
}
