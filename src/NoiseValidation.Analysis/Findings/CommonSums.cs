using NoiseValidation.Analysis.Statistics;

namespace NoiseValidation.Analysis.Findings;

/// <summary>How often something occurs.</summary>
internal readonly record struct Occurrences(double N);

/// <summary>The errors of some events, in both metrics.</summary>
internal readonly record struct ErrorSums(Moments Sel, Moments Lamax)
{
    public static ErrorSums Of(ComparisonRow row) => new(Moments.Of(row.ErrorDb), Moments.Of(row.LamaxErrorDb));
}

/// <summary>The errors in SEL of some events, and how many flights those amount to.</summary>
/// <param name="Flights">An event counts for its share of its flight, so this adds up to whole flights.</param>
internal readonly record struct FlightErrors(Moments Errors, double Flights);
