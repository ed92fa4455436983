namespace NoiseValidation.Models.Classes;

/// <summary>What a flight declares: a procedure's code, and perhaps its distance class.</summary>
internal readonly record struct DeclaredProcedure(int Procedure, int? DistanceClass)
{
    public bool IsArrival => Procedure >= ProfileNumber.NormalApproach;
}

/// <summary>Class, procedure and distance class, as in 469 05 00 (Hooijmeijer, tables 3.5 to 3.8).</summary>
internal readonly record struct ProfileNumber(string Class, int Procedure, int DistanceClass)
{
    public const int IcaoBStart = 3;
    public const int IcaoAStart = 5;
    public const int NormalApproach = 10;
    public const int LastApproach = 12;

    /// <summary>Procedures 00 to 08 are starts, and 10 to 12 landings.</summary>
    public bool IsArrival => Procedure >= NormalApproach;

    /// <summary>Table 3.7.</summary>
    public static int DistanceClassFor(double destinationKm) =>
        destinationKm switch
        {
            <= 750 => 0,
            <= 1500 => 1,
            <= 3000 => 2,
            _ => 3,
        };

    /// <summary>A trip in the middle of a distance class. The last has no end, and gets a long haul.</summary>
    public static double TripKm(int distanceClass) =>
        distanceClass switch
        {
            0 => 375,
            1 => 1125,
            2 => 2250,
            _ => 6000,
        };

    /// <summary>The class is all but the last four digits.</summary>
    public static ProfileNumber? Parse(string text) =>
        text.Length >= 5 && TwoDigits(text[^4..^2]) is { } procedure && TwoDigits(text[^2..]) is { } distanceClass
            ? new(NrmClassification.Code(text[..^4]), procedure, distanceClass)
            : null;

    /// <summary>
    /// A flight's declared procedure: its code, or four digits that add the class number. The class number of a landing
    /// (table 3.8) can only be given that way. A leading zero may be missing, as a spreadsheet leaves it.
    /// </summary>
    public static DeclaredProcedure? ParseProcedure(string text) =>
        text.Length switch
        {
            1 or 2 when TwoDigits(text) is { } procedure => new(procedure, DistanceClass: null),
            3 or 4 when TwoDigits(text[..^2]) is { } procedure && TwoDigits(text[^2..]) is { } distanceClass => new(
                procedure,
                distanceClass
            ),
            _ => null,
        };

    public override string ToString() => $"{Class}{Procedure:00}{DistanceClass:00}";

    private static int? TwoDigits(string text) =>
        text.All(char.IsAsciiDigit) ? text.Aggregate(0, (value, digit) => value * 10 + (digit - '0')) : null;
}
