using System.Buffers;
using System.Runtime.InteropServices;

namespace NoiseValidation.Analysis.Tracks;

/// <summary>Sorts fixes by aircraft: by the address where there is one, and else by the label.</summary>
internal static class AircraftTracks
{
    /// <summary>A fix without an address takes the one that its label has within this time.</summary>
    private const double SameFlightS = 600;

    // Two labels under one address are two aircraft if the track leaps between them this often, and this far beyond
    // what can be flown.
    private const int LeastLeaps = 4;
    private const double LeapM = 2000;
    private const double FastestMps = 350;

    private static readonly SearchValues<char> HexadecimalDigits = SearchValues.Create("0123456789abcdef");

    /// <summary>Fixes of the same time keep their order.</summary>
    public static List<List<TrackFix>> Of(IEnumerable<TrackFix> fixes, LocalPlane plane, Notices notices)
    {
        List<List<TrackFix>> tracks = [];
        Dictionary<string, List<TrackFix>> byAddress = [];
        Dictionary<string, List<TrackFix>> unaddressed = new(StringComparer.OrdinalIgnoreCase);
        foreach (var fix in fixes)
        {
            bool addressed = Identifies(fix.Address);
            TrackOf(addressed ? byAddress : unaddressed, addressed ? fix.Address : fix.Flight).Add(fix);
        }

        var bearers = unaddressed.Count > 0 ? Bearers(byAddress).ToList() : [];
        var bearersByLabel = bearers.ToLookup(bearer => bearer.Label, StringComparer.OrdinalIgnoreCase);
        foreach (var (label, track) in unaddressed)
        {
            tracks.Add(bearersByLabel.Contains(label) ? HandOver(track, [.. bearersByLabel[label]], byAddress) : track);
        }

        foreach (var track in byAddress.Values)
        {
            tracks.AddRange(ApartIfShared(track, plane, notices));
        }

        return tracks.FindAll(track => track.Count > 0);
    }

    /// <summary>
    /// Not the zeros or ones of a transponder that was never set, nor the 4.85E+05 that a spreadsheet makes of many.
    /// A tilde marks an address that is not ICAO's, but is one aircraft's all the same.
    /// </summary>
    public static bool Identifies(string address)
    {
        var digits = address.AsSpan().TrimStart('~');
        return digits.Length == 6 && IsHexadecimal(digits) && digits is not ("000000" or "ffffff");
    }

    /// <summary>Whether it is hexadecimal in lower case, as addresses are written and callsigns are not.</summary>
    public static bool IsHexadecimal(ReadOnlySpan<char> text) => !text.ContainsAnyExcept(HexadecimalDigits);

    private static List<TrackFix> TrackOf(Dictionary<string, List<TrackFix>> tracks, string key) =>
        CollectionsMarshal.GetValueRefOrAddDefault(tracks, key, out _) ??= [];

    private static IEnumerable<Bearer> Bearers(Dictionary<string, List<TrackFix>> byAddress)
    {
        foreach (var (address, track) in byAddress)
        {
            foreach (var labelled in track.GroupBy(fix => fix.Flight, fix => fix.Time))
            {
                yield return new(labelled.Key, address, [.. labelled.Order()]);
            }
        }
    }

    /// <summary>
    /// Gives each fix to the one aircraft that had its label at the time, so that a flight in two files stays one.
    /// </summary>
    /// <returns>The fixes that are left.</returns>
    private static List<TrackFix> HandOver(
        List<TrackFix> track,
        List<Bearer> bearers,
        Dictionary<string, List<TrackFix>> byAddress
    )
    {
        List<TrackFix> left = [];
        foreach (var fix in track)
        {
            if (bearers.FindAll(bearer => bearer.IsSeenNear(fix.Time)) is [var only])
            {
                byAddress[only.Address].Add(fix with { Address = only.Address });
            }
            else
            {
                left.Add(fix);
            }
        }

        return left;
    }

    private static List<List<TrackFix>> ApartIfShared(List<TrackFix> track, LocalPlane plane, Notices notices)
    {
        if (track.TrueForAll(fix => fix.Flight == track[0].Flight))
        {
            return [track];
        }

        bool Leaps(TrackFix from, TrackFix to) =>
            from.Flight != to.Flight
            && (plane.ToLocal(to.Position) - plane.ToLocal(from.Position)).GroundLength
                > LeapM + FastestMps * (to.Time - from.Time);

        List<TrackFix> inOrder = [.. track.OrderBy(fix => fix.Time)];
        List<TrackFix> leaps = [.. inOrder.Skip(1).Where((fix, before) => Leaps(inOrder[before], fix))];
        if (leaps.Count < LeastLeaps)
        {
            return [inOrder];
        }

        notices.Add(
            "aircraft that send the same address at once were told apart by their callsigns",
            leaps[0].Time,
            leaps[0].Source
        );
        return [.. inOrder.GroupBy(fix => fix.Flight, StringComparer.OrdinalIgnoreCase).Select(own => own.ToList())];
    }

    /// <summary>An aircraft that had a label.</summary>
    /// <param name="Times">When it had, ascending.</param>
    private sealed record Bearer(string Label, string Address, double[] Times)
    {
        public bool IsSeenNear(double time)
        {
            int found = Array.BinarySearch(Times, time - SameFlightS);
            int first = found >= 0 ? found : ~found;
            return first < Times.Length && Times[first] <= time + SameFlightS;
        }
    }
}
