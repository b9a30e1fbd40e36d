using BtbScheduler.Records.Storage.Packed;
using Microsoft.Win32.SafeHandles;

namespace BtbScheduler.Records.Storage.ContactIndex;

/// <summary>
/// Keeps the unfinished rows of a large import in a temporary file. In the store, each would have to be read and
/// written again every time that more was added to it.
/// </summary>
/// <param name="folder">Where the file is made, if it is needed.</param>
internal sealed class RowsSetAside(string folder) : IDisposable
{
    private readonly Dictionary<int, List<(long Start, int Length)>> piecesOfRun = [];
    private readonly ByteWriter scratch = new();
    private SafeFileHandle? file;
    private long fileLength;

    public bool Has(int run) => piecesOfRun.ContainsKey(run);

    /// <returns>False if the folder is missing, full or read-only.</returns>
    public bool TryAdd(int run, ContactRow[] rows)
    {
        scratch.Clear();
        Array.ForEach(rows, Pack);
        try
        {
            file ??= CreateNamelessFile();
            RandomAccess.Write(file, scratch.Written, fileLength);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }

        piecesOfRun.TryAdd(run, []);
        piecesOfRun[run].Add((fileLength, scratch.Length));
        fileLength += scratch.Length;
        return true;
    }

    /// <summary>Many threads may read at once, when no more is being added.</summary>
    public List<ContactRow> RowsOf(int run)
    {
        List<ContactRow> rows = [];
        foreach ((long start, int length) in piecesOfRun[run])
        {
            var bytes = new ByteReader(Read(start, length));
            while (!bytes.AtEnd)
            {
                int holding = bytes.ReadInt();
                int year = bytes.ReadInt();
                byte[] arrivals = bytes.ReadBytes(bytes.ReadInt()).ToArray();
                byte[] departures = bytes.ReadBytes(bytes.ReadInt()).ToArray();
                byte[] animals = bytes.ReadBytes(bytes.ReadInt()).ToArray();
                rows.Add(new ContactRow(holding, year, arrivals, departures, animals));
            }
        }

        return rows;
    }

    public void Dispose() => file?.Dispose();

    /// <summary>It is deleted while it is open and still empty, so that even a kill leaves nothing behind.</summary>
    private SafeFileHandle CreateNamelessFile()
    {
        string path = Path.Combine(folder, $"btb-contacts-{Guid.NewGuid():N}");
        SafeFileHandle handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete);
        File.Delete(path);
        return handle;
    }

    private void Pack(ContactRow row)
    {
        scratch.WriteNumber(row.Holding);
        scratch.WriteNumber(row.Year);
        foreach (byte[] column in new[] { row.Arrivals, row.Departures, row.Animals })
        {
            scratch.WriteNumber(column.Length);
            scratch.WriteBytes(column);
        }
    }

    private byte[] Read(long start, int length)
    {
        byte[] piece = new byte[length];
        for (int filled = 0; filled < length; )
        {
            int read = RandomAccess.Read(file!, piece.AsSpan(filled), start + filled);
            filled += read > 0 ? read : throw new EndOfStreamException($"A temporary file in {folder} was cut short.");
        }

        return piece;
    }
}
