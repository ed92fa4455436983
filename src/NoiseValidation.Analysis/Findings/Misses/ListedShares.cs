namespace NoiseValidation.Analysis.Findings.Misses;

/// <summary>An estimate of how many of a type's passes a station's list lacks for being too quiet.</summary>
internal interface IListedShare
{
    string Station { get; }

    Operation Operation { get; }

    string Type { get; }

    /// <summary>The events that it has.</summary>
    double Heard { get; }

    double MissedShare { get; }
}

internal sealed record ListedShare(string Station, Operation Operation, string Type, double Heard, double MissedShare)
    : IListedShare;

/// <summary>A list holds only what was heard. Two things show what it lacks, and the worse of them counts.</summary>
internal sealed class ListedShares : Finding<ListedShare>
{
    protected override IEnumerable<ListedShare> Conclude(Conclusions known) =>
        known
            .Rows<UnderFloor>()
            .Concat<IListedShare>(known.Rows<AbsentShare>())
            .GroupBy(share => (share.Station, share.Operation, share.Type))
            .Select(both => new ListedShare(
                both.Key.Station,
                both.Key.Operation,
                both.Key.Type,
                both.Max(share => share.Heard),
                both.Max(share => share.MissedShare)
            ));
}
